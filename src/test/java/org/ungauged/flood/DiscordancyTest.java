package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.stats.LMoments;

class DiscordancyTest {
    private static List<LMoments> simulated(int count) {
        var random = new Random(count);
        return Stream.generate(() -> LMoments.of(random.doubles(20).toArray()))
                .limit(count)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cascades", "appalach"})
    void matchesLmomRfa(String region) throws IOException {
        String folder = "reference/frequency/regional/";
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.path(folder + "expected.json").toFile());
        List<LMoments> sites = Rows.of(Shared.path(folder + region + ".csv")).all().stream()
                .map(row -> new LMoments(1, row.number("t"), row.number("t3"), row.number("t4")))
                .toList();
        double[] values = expected.get(region)
                .get("discordancy")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertThat(Discordancy.of(sites).orElseThrow().values()).containsExactly(values, within(1e-9));
    }

    @Test
    void averagesOneOverTheSitesThatHaveTheirRatios() {
        List<LMoments> sites = new ArrayList<>(simulated(12));
        sites.add(new LMoments(1, 0.2, 0.1));
        double[] values = Discordancy.of(sites).orElseThrow().values();
        assertThat(values[12]).isNaN();
        assertThat(Arrays.stream(values, 0, 12).sum()).isCloseTo(12, within(1e-9));
    }

    /** The critical values are those of lmomRFA for five sites and for many. */
    @Test
    void smallGroupsHaveALowerLimitOrNone() {
        assertThat(Discordancy.of(simulated(5)).orElseThrow().critical()).isCloseTo(1.333, within(5e-4));
        assertThat(Discordancy.of(simulated(19)).orElseThrow().critical()).isEqualTo(3);
        assertThat(Discordancy.of(simulated(4))).isEmpty();
        assertThat(Discordancy.of(Collections.nCopies(8, new LMoments(1, 0.2, 0.1, 0.3))))
                .isEmpty();
    }
}
