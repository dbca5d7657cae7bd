package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.host.cli.Main;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;

/** Bad input gets one message, the same on the command line and over WPS, and leaves no output. */
class SameMessagesTest {
    private static final String GAUGES = """
            id,down_id,area_km2,q_index,q_index_sd,WKT
            1,,9,30,3,"POLYGON((1000 1000,4000 1000,4000 4000,1000 4000,1000 1000))"
            2,1,4,11,1,"POLYGON((1000 1000,3000 1000,3000 3000,1000 3000,1000 1000))"
            3,2,1,4.5,1,"POLYGON((1000 1000,2000 1000,2000 2000,1000 2000,1000 1000))"
            4,,2,5,1,"POLYGON((5000 1000,7000 1000,7000 2000,5000 2000,5000 1000))"
            """;

    @TempDir
    Path folder;

    private record Answers(int status, String printed, Answer overWps) {}

    private Answers run(String process, String gauges, String... literals) throws IOException {
        Path file = Files.writeString(folder.resolve("gauges.csv"), gauges);
        List<String> arguments =
                new ArrayList<>(List.of("run", process, "--gauges=" + file, "--out=" + folder.resolve("out")));
        List<String> inputs = new ArrayList<>(List.of(Requests.complex("gauges", "mimeType='text/csv'", gauges)));
        for (String literal : literals) {
            arguments.add("--" + literal);
            inputs.add(Requests.literal(literal.split("=")[0], literal.split("=")[1]));
        }
        var printed = new StringWriter();
        int status = Main.execute(new HydroProcessFactory(), printed, printed, arguments.toArray(String[]::new));
        try (WpsServer server = WpsServer.start(new HydroProcessFactory(), 0, null)) {
            String request = Requests.execute(process, Requests.raw("report"), inputs.toArray(String[]::new));
            return new Answers(
                    status, printed.toString().strip(), new Client(server).post(request.replace("probe:", "hydro:")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RegionalRegression | descriptors=area_km2 | area_km2, | size,  | Input gauges has no column area_km2; its columns are id, down_id, size
            AlongStream        | descriptors=area_km2 | 4.5       | high   | Input gauges, row 3 (id 3): column q_index holds high, which is not a number
            TopKriging         | value=q_index        | 4.5       | 4.6    | Input gauges: too few for fitting a variogram, which needs at least 5
            RegionalRegression | descriptors=area_km2 | 4.5       | ''     | Input gauges: too few for a regression on these descriptors, which needs at least 4 while 3
            AlongStream        | descriptors=area_km2 | 1,,9      | 1,3,9  | Input gauges, row 1 (id 1): down_id forms a cycle through the ids 1, 3, 2
            TopKriging         | value=q_index        | 1,,9      | 1,3,9  | Input gauges, row 1 (id 1): down_id forms a cycle
            TopKriging         | value=q_index        | 7000 2000,5000 2000 | 6000 1000 | Input gauges, row 4 (id 4): its geometry is no polygon, or has no area
            """)
    void aFaultIsRefusedAlike(String process, String literal, String good, String bad, String message)
            throws IOException {
        Answers answers = run(process, GAUGES.replace(good, bad), literal);
        assertThat(answers.status()).isEqualTo(2);
        assertThat(answers.printed())
                .startsWith(message)
                .hasLineCount(1)
                .isEqualTo(answers.overWps().failure());
        assertThat(answers.overWps().one("//~Exception/@locator")).isEqualTo("gauges");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anInvalidPolygonIsRepairedAndReportedAlike() throws IOException {
        String bowTie = GAUGES.replace("7000 1000,7000 2000", "7000 2000,7000 1000");
        Answers answers = run("TopKriging", bowTie, "value=q_index", "scaling=AREA", "variogram=Exp(1,5000,0)");
        assertThat(answers.status()).isZero();
        assertThat(answers.printed()).containsPattern("routine notes?: .*repaired");
        assertThat(answers.overWps().text())
                .contains("Invalid polygons of the gauges were repaired", "self-intersection); check 4.");
        assertThat(answers.overWps().text())
                .isEqualToIgnoringNewLines(Files.readString(folder.resolve("out/report.json")));
        assertThat(Rows.of(Layers.readFeatures(folder.resolve("out/result.geojson")))
                        .get(3)
                        .text("flags"))
                .contains("repaired");
    }
}
