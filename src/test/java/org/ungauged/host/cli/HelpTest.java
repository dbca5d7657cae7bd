package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    private static Outcome command(String line) {
        return Outcome.of(
                new ProbeFactory((inputs, listener) -> Map.of()), line.isEmpty() ? new String[0] : line.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "help", "--help"})
    void namesTheCommands(String line) {
        assertThat(command(line).succeeded()).containsSubsequence("Commands:", "list", "help", "run", "serve");
    }

    @Test
    void listsAndExplains() {
        assertThat(command("list").succeeded()).isEqualToIgnoringNewLines("probe:EchoBack  Echo");
        assertThat(command("help serve").succeeded()).contains("--port=PORT", "Default: 8080");
    }

    @ParameterizedTest
    @ValueSource(strings = {"help EchoBack", "help PROBE:echoback", "run echoback --help"})
    void describesAProcessFromItsDeclaration(String line) {
        String help = command(line).succeeded();
        assertThat(help.lines()).allMatch(text -> text.length() <= 80);
        assertThat(help.replaceAll("\\s+", " "))
                .containsSubsequence(
                        "probe:EchoBack: Echo Gives back what it is given.",
                        "Usage: ungauged run EchoBack --gauges=FILE --value=TEXT --out=DIR",
                        "--gauges=FILE The gauges. (features; required unless a model is given)",
                        "--value=TEXT The value. (text; required)",
                        "--rasters=FILE,... The rasters. (raster; repeatable)",
                        "(number, at least 1.01; repeatable; default 100)",
                        "(one of LOG, LINEAR; default LOG; ignored with a model)",
                        "(integer, 0 to 50)",
                        "--envelope=MINX,MINY,MAXX,MAXY[,CODE]",
                        "--model=FILE The model. (JSON)",
                        "Outputs: result.geojson The result.",
                        "depth.tif",
                        "chart.svg",
                        "report.json");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "help EcoBak|There is no process EcoBak; did you mean EchoBack?",
                "help probe:back|There is no process probe:back; did you mean EchoBack?",
                "run Flood --out=x|There is no process Flood; choose from EchoBack",
                "EchoBack|There is no command EchoBack; choose from ",
                "run|No process is named",
                "run EchoBack|The folder for the outputs is missing",
                "run EchoBack --out=x --format=shp|Invalid value for option '--format'",
                "run EchoBack --out=x --value=a, b|b is not an option",
                "serve --port=abc|Invalid value for option '--port'"
            })
    void refusesAWrongCommandInOneLine(String line, String message) {
        assertThat(command(line).refused()).startsWith(message);
    }
}
