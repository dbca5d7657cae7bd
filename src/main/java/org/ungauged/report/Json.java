package org.ungauged.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/**
 * A JSON object to fill or to read. Numbers keep every digit, and one that is not finite is written as null. Only
 * {@code model} documents are ever read, so a missing or mistyped entry is blamed on that input.
 */
public final class Json {
    private static final double BYTES_PER_CHARACTER = 5;
    private static final double BYTES_PER_VALUE = 50;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    // Our own limits bound the text, and a catchment of a million vertices is a long string.
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final ObjectNode node;

    public Json() {
        this(NODES.objectNode());
    }

    private Json(ObjectNode node) {
        this.node = node;
    }

    public static Json parse(String text) {
        try {
            measure(text);
            if (MAPPER.readTree(text) instanceof ObjectNode object) {
                return new Json(object);
            }
            throw damaged("it is not a JSON object");
        } catch (IOException e) {
            throw damaged("it is not valid JSON");
        }
    }

    /** A tree can take fifty times the memory of its text, so the text is walked first. */
    private static void measure(String text) throws IOException {
        Limits.DOCUMENT.check("model", text.length());
        Memory.take("model", BYTES_PER_CHARACTER * text.length());
        int mostLevels = Limits.NESTING.most();
        double bytes = 0;
        try (JsonParser parser = MAPPER.createParser(text)) {
            parser.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                bytes += token.isScalarValue() ? BYTES_PER_VALUE : 2 * BYTES_PER_VALUE;
                if (parser.getParsingContext().getNestingDepth() > mostLevels) {
                    throw Limits.NESTING.exceeded().in("model");
                }
            }
        }
        Memory.take("model", bytes);
    }

    /** The error for a model document that is not as a run wrote it. */
    public static InputException damaged(String fault) {
        return InputException.of("model", "%s; pass the model output of an earlier run unchanged", fault)
                .as(Failure.DAMAGED_MODEL);
    }

    /** Sets a number, text, enum, boolean, {@code Json}, record, or a list or primitive array of these. */
    public Json put(String key, @Nullable Object value) {
        node.set(key, toNode(value));
        return this;
    }

    public Json putAll(Json other) {
        node.setAll(other.node);
        return this;
    }

    public Json without(String key) {
        node.remove(key);
        return this;
    }

    private static JsonNode toNode(@Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        } else if (value instanceof Json json) {
            return json.node;
        } else if (value instanceof Record record) {
            return Records.json(record).node;
        } else if (value instanceof Integer whole) {
            return NODES.numberNode(whole);
        } else if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? NODES.numberNode(number.doubleValue()) : NODES.nullNode();
        } else if (value instanceof Boolean truth) {
            return NODES.booleanNode(truth);
        } else if (value instanceof double[] numbers) {
            return toNode(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof int[] numbers) {
            return toNode(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> items) {
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(toNode(item)));
            return array;
        }
        return NODES.textNode(value.toString());
    }

    public boolean has(String key) {
        return node.hasNonNull(key);
    }

    public List<String> keys() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    public double number(String key) {
        return entry(key, Json::isFinite).doubleValue();
    }

    /** A number that may have been written as null. */
    double numberOrNaN(String key) {
        return node.path(key).isNull() ? Double.NaN : number(key);
    }

    public boolean truth(String key) {
        return entry(key, JsonNode::isBoolean).booleanValue();
    }

    /** Each item of an array, as the only entry of an object under the same key. */
    List<Json> each(String key) {
        return items(key, item -> true).stream()
                .map(item -> new Json(NODES.objectNode().<ObjectNode>set(key, item)))
                .toList();
    }

    public String text(String key) {
        return entry(key, JsonNode::isTextual).textValue();
    }

    public Json object(String key) {
        return new Json((ObjectNode) entry(key, JsonNode::isObject));
    }

    /** An array of numbers, with NaN for null. */
    public double[] numbers(String key) {
        return items(key, item -> isFinite(item) || item.isNull()).stream()
                .mapToDouble(item -> item.isNull() ? Double.NaN : item.doubleValue())
                .toArray();
    }

    /** An array of numbers that must have the given length. */
    public double[] numbers(String key, int length) {
        double[] numbers = numbers(key);
        if (numbers.length != length) {
            throw damaged("its entry " + key + " has the wrong length");
        }
        return numbers;
    }

    public List<Json> objects(String key) {
        return items(key, JsonNode::isObject).stream()
                .map(item -> new Json((ObjectNode) item))
                .toList();
    }

    /** An array of numbers, texts and nulls, as Double, String and null. */
    public List<@Nullable Object> values(String key) {
        List<@Nullable Object> values = new ArrayList<>();
        items(key, JsonNode::isValueNode).forEach(item -> values.add(plain(item)));
        return values;
    }

    /** A single value as Double or String, or an array as a list of them. */
    public @Nullable Object value(String key) {
        return node.path(key).isArray() ? values(key) : plain(entry(key, JsonNode::isValueNode));
    }

    private static @Nullable Object plain(JsonNode item) {
        if (item.isNull()) {
            return null;
        }
        return item.isNumber() ? (Object) item.doubleValue() : item.asText();
    }

    private static boolean isFinite(JsonNode item) {
        return item.isNumber() && Double.isFinite(item.doubleValue());
    }

    private List<JsonNode> items(String key, Predicate<JsonNode> valid) {
        return entry(key, array -> array.isArray() && array.valueStream().allMatch(valid))
                .valueStream()
                .toList();
    }

    private JsonNode entry(String key, Predicate<JsonNode> valid) {
        JsonNode entry = node.path(key);
        if (!valid.test(entry)) {
            throw damaged("its entry " + key + " is missing or damaged");
        }
        return entry;
    }

    /** Of the content, whatever the layout, the order of keys and the spelling of numbers. It shows accidents only. */
    public String checksum() {
        var sum = new CRC32();
        add(node, sum);
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    private static void add(JsonNode item, CRC32 sum) {
        sum.update(item.isObject() ? '{' : item.isArray() ? '[' : item.isTextual() ? '"' : ',');
        if (item.isObject()) {
            item.propertyStream().sorted(Map.Entry.comparingByKey()).forEach(entry -> {
                sum.update(entry.getKey().getBytes(StandardCharsets.UTF_8));
                add(entry.getValue(), sum);
            });
        } else if (item.isArray()) {
            item.forEach(member -> add(member, sum));
        } else if (item.isNumber()) {
            // Adding zero drops the sign of a zero, as JavaScript does.
            sum.update(ByteBuffer.allocate(Double.BYTES)
                    .putDouble(item.doubleValue() + 0.0)
                    .array());
        } else {
            sum.update(item.asText().getBytes(StandardCharsets.UTF_8));
        }
        sum.update(';');
    }

    /** One line, for programs. */
    public String compact() {
        return write(false);
    }

    /** Indented, for people. */
    public String pretty() {
        return write(true);
    }

    private String write(boolean indented) {
        var indenter = new DefaultIndenter("  ", "\n");
        var printer = new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter);
        try {
            return (indented ? MAPPER.writer(printer) : MAPPER.writer()).writeValueAsString(node);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree of plain values could not be written", e);
        }
    }
}
