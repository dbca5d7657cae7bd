package org.ungauged.table.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.host.files.Layers;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.Intake;
import org.ungauged.table.TimeSeries;

/** Invented records with the peculiarities that agencies' downloads have shown. The values are worked by hand. */
class RealFormsTest {
    private static final String PORTAL = "\"Date (TU)\",\"Valeur (en %s)\",Statut,Qualification,Méthode,Continuité\n";

    private final Notices notices = new Notices();

    @TempDir
    Path folder;

    private Layer layer(String input, String file, String text, String... mapping) throws IOException {
        var features = Layers.readInput(Files.writeString(folder.resolve(file), text), input);
        var columns = new Columns(List.of(mapping), List.of(input));
        Layer layer =
                Intake.layer(input, Table.read(input, features, Progress.NONE), columns, null, notices, Progress.NONE);
        columns.requireFound();
        return layer;
    }

    private TimeSeries flows(String file, String text) throws IOException {
        return TimeSeries.readDaily(layer("series", file, text), "q", notices, Progress.NONE)
                .get(0);
    }

    private String said() {
        return String.join("\n", notices.texts());
    }

    /** From August 1990 to August 1992, with floods on either side of each turn of the year. */
    private static String extremes(boolean monthly, String row) {
        Map<String, Integer> floods = Map.of("1990-08-01", 90_000, "1991-08-01", 12_500, "1991-09-01", 35_000);
        return LocalDate.of(1990, 8, 1)
                .datesUntil(LocalDate.of(1992, 9, 1))
                .filter(day -> !monthly || day.getDayOfMonth() == 1)
                .map(day -> row.replace("DAY", day.toString())
                        .replace("FLOW", String.valueOf(floods.getOrDefault(day.toString(), 800))))
                .collect(Collectors.joining());
    }

    private void assertTwoYears(Layer layer) {
        var maxima = FloodMaxima.read(layer, null, notices);
        assertThat(maxima.ids()).containsExactly("Z999001001");
        assertThat(maxima.records().get(0).years()).containsExactly(1991, 1992);
        assertThat(maxima.records().get(0).peaks()).containsExactly(12.5, 35);
        assertThat(said()).contains("1 September", "left out: Z999001001 in 1990");
    }

    @ParameterizedTest
    @ValueSource(strings = {"QIXnJ(n=1_non-glissant)", "QIXM"})
    void theInstantaneousMaximaOfHydroportailGiveYears(String name) throws IOException {
        String text = "Date (TU),Date de la mesure du min/max (TU),Valeur (en l/s),Qualification\n"
                + extremes(name.equals("QIXM"), "DAYT00:00:00.000Z,DAYT15:33:00.000Z,\"FLOW\",20\n");
        assertTwoYears(layer("maxima", "Z999001001_" + name + ".csv", text));
        assertThatExceptionOfType(InputException.class).isThrownBy(() -> flows("Z999001001_" + name + ".csv", text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"QIXnJ", "QIXM"})
    void aTableOfHubEauGivesMaximaOrMeans(String quantity) throws IOException {
        String peaks = "code_station;date_obs_elab;resultat_obs_elab;grandeur_hydro_elab\n"
                + extremes(quantity.equals("QIXM"), "Z999001001;DAY;FLOW.0;" + quantity + "\n")
                + "Z999001001;1991-02-01;99000.0;HIXM\n";
        assertTwoYears(layer("maxima", "peaks.csv", peaks));
        String both = peaks + "Z999001001;1991-02-01;700.0;QmnJ\n";
        assertTwoYears(layer("maxima", "both.csv", both));
        assertThat(flows("both.csv", both).values()).containsExactly(0.7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Z999001001_QmnJ(n=7_glissant).csv      | Statut                            | with n=1
            Z999001001_QINnJ(n=1_non-glissant).csv | Statut                            | QIXnJ or QIXM
            renamed.csv                            | Date de la mesure du min/max (TU) | QIXnJ or QIXM
            """)
    void minimaAndMovingMeansAreNoDailyFlows(String file, String column, String remedy) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> flows(file, "Date (TU),Valeur (en l/s)," + column + "\n2015-02-01T00:00:00.000Z,5,\n"))
                .withMessageContaining(remedy);
    }

    @Test
    void hydroportailMayCountCubicMillimetres() throws IOException {
        String text = PORTAL.formatted("mm³/s") + "2015-02-01T00:00:00.000Z,\"3940000000\",\"16\",20,10,0\n";
        assertThat(flows("Z999001001_QmnJ.csv", text).values()).containsExactly(3.94);
    }

    @Test
    void aQuietDayBetweenContinuousReadingsIsNoGap() throws IOException {
        String text = PORTAL.formatted("m³/s") + """
                2015-01-31T23:30:00.000Z,"1","16",20,10,1
                2015-02-03T01:30:00.000Z,"6","16",20,10,0
                2015-02-05T12:10:00.000Z,"9","16",20,10,1
                """;
        // The flow rises by 0.1 an hour, so the whole hours of 1 February have 1.05 to 3.35.
        TimeSeries days = flows("Z999001001_Q.csv", text);
        int first = (int) LocalDate.of(2015, 2, 1).toEpochDay();
        assertThat(days.days()).containsExactly(first, first + 1);
        assertThat(days.values()).containsExactly(new double[] {2.2, 4.6}, within(1e-12));
        assertThat(said()).contains("marked as continuous: 50");
    }

    @Test
    void anOlderReferenceStationHasItsUnitAboveTheTable() throws IOException {
        TimeSeries days = flows("999001_daily_ts_2014.csv", """
                #,"Hydrologic Reference Stations"
                #
                #,"Daily streamflow (ML/day) and quality code"
                #,"  Gap filled data: ",300," "
                #
                Date,Q,QCode
                2015-02-01,108,10
                2015-02-02,302.4,300
                """);
        assertThat(days.id()).isEqualTo("999001");
        assertThat(days.values()).containsExactly(new double[] {1.25, 3.5}, within(1e-12));
        assertThat(said()).contains("code 300");
    }

    @ParameterizedTest
    @ValueSource(strings = {"q=Maximum", "series.q=Maximum"})
    void aMappingIntoATextLayoutIsRefused(String mapping) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/layouts/gkd.csv"));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> layer("series", "gkd.csv", text, mapping))
                .withMessageContaining("column Maximum");
    }
}
