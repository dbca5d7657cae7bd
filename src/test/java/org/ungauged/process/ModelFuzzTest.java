package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Fuzz;
import org.ungauged.host.wps.ExampleCall;
import org.ungauged.report.Json;

/** Stored models with seeded damage; see {@link Fuzz} for a longer run. */
@Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ModelFuzzTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final ProgressListener NOBODY = new NullProgressListener();
    private static final List<String> ODD = List.of(
            "null",
            "0",
            "-1",
            "0.5",
            "1e-300",
            "1e300",
            "-1e300",
            "1e999",
            "2147483647",
            "100000000",
            "true",
            "\"\"",
            "\"x\"",
            "\"%s\"",
            "[]",
            "[null]",
            "[[0]]",
            "[1,2]",
            "{}");

    static List<Run> runs() {
        return Examples.all().stream().filter(run -> Files.exists(file(run))).toList();
    }

    private static Path file(Run run) {
        return Path.of("src/test/resources/models/1", run.process() + ".json");
    }

    /** The first models have no checksum, so damage that leaves them consistent has to pass. */
    @ParameterizedTest
    @MethodSource("runs")
    void damageIsRefusedInWordsOrHarmless(Run run) throws IOException {
        ObjectNode stored = (ObjectNode) MAPPER.readTree(file(run).toFile());
        stored.remove("checksum");
        Fuzz.repeat(12, random -> {
            String model = damaged(stored, random);
            try {
                assertThat(open(run, model)).containsKey("result");
            } catch (InputRefusedException refusal) {
                Fuzz.assertClear(refusal.getMessage());
            }
        });
    }

    @ParameterizedTest
    @MethodSource("runs")
    void withAChecksumNoDamagePasses(Run run) throws IOException {
        ObjectNode stored = (ObjectNode) MAPPER.readTree(file(run).toFile());
        stored.remove("checksum");
        String checksum = Json.parse(stored.toString()).checksum();
        stored.put("checksum", checksum);
        assertThat(open(run, stored.toPrettyString())).containsKey("result");
        Fuzz.repeat(4, random -> {
            ObjectNode changed = stored.deepCopy();
            change(changed.get(random.nextBoolean() ? "fit" : "gauges"), random);
            try {
                open(run, changed.toString());
                assertThat(changed.equals(ModelFuzzTest::compare, stored)).isTrue();
            } catch (InputRefusedException refusal) {
                Fuzz.assertClear(refusal.getMessage());
            }
        });
    }

    private static int compare(JsonNode one, JsonNode other) {
        return one.equals(other) || (one.isNumber() && other.isNumber() && one.asDouble() == other.asDouble()) ? 0 : 1;
    }

    private static Map<String, Object> open(Run run, String model) {
        return new ExampleCall(run.process(), run.inputs()).withModel(model).execute(NOBODY);
    }

    private static String damaged(ObjectNode stored, Random random) throws IOException {
        if (random.nextInt(6) == 0) {
            return Fuzz.garble(stored.toString(), random);
        }
        ObjectNode changed = stored.deepCopy();
        change(changed.get(List.of("fit", "fit", "gauges", "settings").get(random.nextInt(4))), random);
        return changed.toString();
    }

    /** Walks down at random, and there drops, repeats, garbles or replaces an entry. */
    private static void change(JsonNode parent, Random random) throws IOException {
        if (parent.isEmpty()) {
            return;
        }
        int index = random.nextInt(parent.size());
        String key =
                parent.isObject() ? parent.propertyStream().toList().get(index).getKey() : "";
        JsonNode child = parent.isObject() ? parent.get(key) : parent.get(index);
        if (!child.isEmpty() && random.nextInt(6) > 0) {
            change(child, random);
            return;
        }
        int way = random.nextInt(8);
        JsonNode odd = child.isTextual() && way < 5
                ? MAPPER.valueToTree(Fuzz.garble(child.asText(), random))
                : MAPPER.readTree(Fuzz.pick(ODD, random));
        if (parent instanceof ArrayNode array) {
            switch (way) {
                case 0 -> array.remove(index);
                case 1 -> array.add(child);
                default -> array.set(index, odd);
            }
        } else if (way == 0) {
            ((ObjectNode) parent).remove(key);
        } else {
            ((ObjectNode) parent).set(key, odd);
        }
    }
}
