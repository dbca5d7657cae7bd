package org.ungauged.pins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Tables;

/** Pins that passed everything would look just like pins that hold. */
class PinsTest {
    private static final String REPORT = """
            {"validation":{"area":5e6,"nse":0.91},"chosen":"Ex1(0.35081479786)","warnings":["One.","Two."],
            "fit":{"candidates":[{"name":"a","rmse":2.5}]}}""";
    private static final String TABLE = "id,q\na,1.5\nb,2500\nc,\n";

    private Path file;

    private static Map<String, Parts> outputs(String from, String to) {
        return Parts.of(Map.of("report", REPORT.replace(from, to), "result", Tables.csv(TABLE.replace(from, to))));
    }

    private Pins pins() throws IOException {
        return new Pins(file, false);
    }

    @BeforeEach
    void pin(@TempDir Path folder) throws IOException {
        file = Files.createFile(folder.resolve("pins.txt"));
        pins().add("run", outputs("", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.91          | 0.910000001
            0.35081479786 | 0.35081479787
            "nse"         | "kge":0.8,"nse"
            "chosen"      | "notices":[{"code":"x"}],"chosen"
            "One.","Two." | "Two.","New.","One."
            {"name":"a"   | {"name":"b","rmse":1},{"rank":2,"name":"a"
            """)
    void additionsAndLastDigitsPass(String from, String to) throws IOException {
        assertThat(REPORT).contains(from);
        assertThat(pins().faults("run", outputs(from, to))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.91          | 0.910001    | run/report: validation moved
            0.91          | null        | run/report: validation differs
            "nse"         | "kge"       | run/report: validation has lost the keys [.nse]
            0.35081479786 | 0.350816001 | run/report: chosen moved
            Two.          | Too.        | run/report: warnings (released member 2) differs
            2.5           | 2.6         | run/report: fit.candidates moved
            a,1.5         | a,1.500002  | run/result: q moved
            c,            | c,0         | run/result: q differs
            id,q          | id,flow     | run/result: q is gone
            """)
    void aChangeIsNamed(String from, String to, String fault) throws IOException {
        assertThat(pins().faults("run", outputs(from, to)))
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    @Test
    void otherArithmeticStillShowsALargeChangeAndALoss() throws IOException {
        var rough = new Pins(file, true);
        assertThat(rough.faults("run", outputs("2500", "2501"))).isEmpty();
        assertThat(rough.faults("run", outputs("2500", "2700"))).hasSize(1);
        assertThat(rough.faults("run", outputs("nse", "kge"))).hasSize(1);
    }

    @Test
    void aPinIsNeverRewrittenAndARunNeedsSome() throws IOException {
        String before = Files.readString(file);
        pins().add("run", outputs("0.91", "0.5"));
        assertThat(file).hasContent(before);
        assertThat(pins().faults("run", Map.of())).contains("run/report: is gone");
        assertThat(pins().faults("other", outputs("", ""))).isNotEmpty();
    }
}
