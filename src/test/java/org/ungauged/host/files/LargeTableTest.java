package org.ungauged.host.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.gis.Table;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;

/** Tables that are read in blocks and held in packed columns. */
class LargeTableTest {
    private static final int ROWS = 110_000;

    private static SimpleFeatureCollection read(String text, Charset charset) {
        return Csv.read(new ByteArrayInputStream(text.getBytes(charset)), "flows.csv");
    }

    private static String rows() {
        return IntStream.range(0, ROWS)
                .mapToObj(row ->
                        "\"G" + row / 1000 + "\",day " + row % 1000 + "," + (row % 7 == 0 ? "" : row + ".25") + "\r\n")
                .collect(Collectors.joining());
    }

    /** Commons CSV is the reference, on random text that comes in a block for each line. */
    @Test
    void linesArePartedAsByAnotherParser() throws IOException {
        var random = new Random(1);
        String[] pieces = {"a", "1.5", ",", ",", " ", "\t", "\"", "\"b,\"", "\"\"", "\n", "\n", "\r\n", "\r"};
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(12), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            char separator = trial % 4 == 0 ? '\t' : ',';
            List<String> expected = new ArrayList<>();
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(text, format)) {
                for (CSVRecord row : parser) {
                    expected.add(parser.getCurrentLineNumber() + String.join("|", row.values()));
                }
            } catch (UncheckedIOException e) {
                expected.add("refused");
            }
            Iterator<String> blocks = List.of(text.split("(?<=[\r\n])")).iterator();
            var lines = new CsvLines("", () -> blocks.hasNext() ? blocks.next() : null, separator, "t");
            List<String> found = new ArrayList<>();
            try {
                for (String[] cells = lines.next(); cells != null; cells = lines.next()) {
                    found.add(lines.number() + String.join("|", cells));
                }
            } catch (InputException e) {
                found.add("refused");
            }
            assertThat(found).as(text.replace("\n", "\\n").replace("\r", "\\r")).isEqualTo(expected);
        }
    }

    @Test
    void everyCellOfSeveralBlocksArrivesInAnyEncoding() {
        String text = "Daily flows\r\nid,day,q\r\n" + rows() + "# a remark\r\nM\u00FChle,day 0,3,,\r\n";
        for (Charset charset : List.of(UTF_8, ISO_8859_1, UTF_16)) {
            SimpleFeatureCollection features = read(text, charset);
            Table table = Table.read("series", features, Progress.NONE);
            assertThat(table.names()).containsExactly("id", "day", "q");
            assertThat(table.columns().get(2).values())
                    .isEqualTo(IntStream.rangeClosed(0, ROWS)
                            .mapToObj(row -> row == ROWS ? (Double) 3.0 : row % 7 == 0 ? null : (Double) (row + 0.25))
                            .toList());
            assertThat(table.columns().get(0).values().subList(ROWS - 1, ROWS + 1))
                    .containsExactly("G109", "M\u00FChle");
            assertThat(table.origin().line(ROWS)).isEqualTo(ROWS + 4);
            assertThat(DataUtilities.list(features, 2).get(1).getAttributes()).containsExactly("G0", "day 1", 1.25);
            assertThat(table.bytes()).isLessThan(16L * ROWS);
        }
    }

    @Test
    void aFaultFarDownNamesItsLine() {
        assertThatThrownBy(() -> read("id,day,q\n" + rows() + "G1,day 0,3,5\n", UTF_8))
                .hasMessageStartingWith("flows.csv, line " + (ROWS + 2) + " has 4 cells");
    }
}
