package org.ungauged.process;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Entries of a report or of a reference file, as plain values. */
final class Reports {
    private Reports() {}

    /** The numbers of an array or an object, or one number. */
    static double[] numbers(JsonNode node) {
        return node.isNumber()
                ? new double[] {node.doubleValue()}
                : node.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
