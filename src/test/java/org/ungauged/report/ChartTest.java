package org.ungauged.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.ungauged.report.Mark.Point;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartTest {
    private static List<Element> elements(String svg, String name) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName(name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static List<String> labels(Axis axis) {
        return axis.ticks().stream().map(Axis::label).toList();
    }

    @Test
    void ticksAreRoundNumbers() {
        assertThat(labels(Axis.linear("").covering(-0.13, 0.42)))
                .containsExactly("-0.2", "-0.1", "0", "0.1", "0.2", "0.3", "0.4", "0.5");
        assertThat(labels(Axis.logarithmic("").covering(0, 2.5, 170)))
                .containsExactly("2", "5", "10", "20", "50", "100", "200");
        assertThat(labels(Axis.logarithmic("").covering(0.01, 1e4)))
                .containsExactly("0.01", "0.1", "1", "10", "100", "1000", "10000");
    }

    @Test
    void anyRangeIsCoveredWithAFewTicks() {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double low = Math.exp(8 * random.nextGaussian());
            double high = trial % 10 == 0 ? low : low * (1 + Math.exp(4 * random.nextGaussian()));
            for (Axis kind : List.of(Axis.linear(""), Axis.logarithmic(""))) {
                Axis axis = kind.covering(low, high);
                assertThat(List.of(axis.share(low), axis.share(high))).allMatch(at -> at > -1e-3 && at < 1.001);
                assertThat(labels(axis)).hasSizeBetween(2, 13).doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void aPointLiesWhereItsAxesSay() throws Exception {
        String svg = new Chart(
                        "t",
                        Axis.logarithmic("x").covering(1, 100),
                        Axis.linear("y").covering(0, 4))
                .add(Mark.dots("", Ink.BLACK, 3, List.of(new Point(10, 1, ""), new Point(0, 1, ""))))
                .svg();
        Element plot = elements(svg, "svg").get(1);
        assertThat(elements(svg, "circle")).singleElement().satisfies(dot -> {
            assertThat(Double.valueOf(dot.getAttribute("cx")))
                    .isEqualTo(Double.parseDouble(plot.getAttribute("width")) / 2);
            assertThat(Double.valueOf(dot.getAttribute("cy")))
                    .isEqualTo(Double.parseDouble(plot.getAttribute("height")) * 0.75);
        });
    }

    @Test
    void aLineBreaksAtAMissingValueAndAnEmptyChartIsStillAPicture() throws Exception {
        var chart = new Chart("t", Axis.linear("x"), Axis.linear("y"));
        assertThat(elements(chart.svg(), "path")).isEmpty();
        double[] x = {0, 1, 2, 3, 4};
        chart.add(Mark.line("", Ink.series(0), x, new double[] {1, 2, Double.NaN, 2, 1}));
        assertThat(elements(chart.svg(), "path").get(0).getAttribute("d")).matches("(M[\\d. ]+L[\\d. ]+){2}");
    }

    @Test
    void wordsStayText() throws Exception {
        String words = "<script>\"'&]]> Łódź 🌊";
        String svg = new Chart(words, Axis.linear(words), Axis.linear(words))
                .add(Mark.dots(words, Ink.GREY, 3, List.of(new Point(1, 1, words + (char) 0 + (char) 0xD800))))
                .svg();
        assertThat(svg).isASCII();
        assertThat(elements(svg, "script")).isEmpty();
        assertThat(elements(svg, "text"))
                .filteredOn(text -> text.getTextContent().equals(words))
                .hasSize(4);
        assertThat(elements(svg, "title").get(1).getTextContent()).startsWith(words);
    }
}
