package org.ungauged.rainfall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.rainfall.Screening.Suspect;
import org.ungauged.rainfall.Screening.Verdict;

class ScreeningTest {
    private static final double[] HOURS = {1, 6, 24};

    /** Eleven ordinary years with medians of 20, 30 and 50 mm times a factor, and then some others from 2020. */
    private static Maxima station(double factor, double[]... years) {
        var maxima = new Maxima(3);
        for (int d = 0; d < 3; d++) {
            for (int year = -5; year <= 5; year++) {
                maxima.add(2005 + year, d, factor * (new double[] {20, 30, 50}[d] + year));
            }
            for (int year = 0; year < years.length; year++) {
                maxima.add(2020 + year, d, years[year][d]);
            }
        }
        return maxima;
    }

    private static Screening.Findings screen(Maxima station) {
        return new Screening(HOURS, List.of(station(1), station(1.2), station)).screen(station);
    }

    @ParameterizedTest
    @CsvSource({
        "60,150,250,DOUBTFUL",
        "0,0,0,DOUBTFUL",
        "30,20,50,DOUBTFUL",
        "20,30,120,JAMMED",
        "60,200,500,IMPOSSIBLE"
    })
    void oddYearsAreGraded(double hour, double sixHours, double day, Verdict verdict) {
        Screening.Findings findings = screen(station(1, new double[] {hour, sixHours, day}));
        assertThat(findings.suspects()).extracting(Suspect::verdict).containsExactly(verdict);
        assertThat(findings.suspects().get(0).year()).isEqualTo(2020);
        assertThat(findings.distrust()).isEmpty();
    }

    @Test
    void aGreatStormAtAWetStationIsRain() {
        Screening.Findings findings = screen(station(3, new double[] {150, 300, 550}));
        assertThat(findings.suspects()).isEmpty();
        assertThat(findings.distrust()).isEmpty();
    }

    @Test
    void aStationInTenthsOfAMillimetreOrWithManyFaultsIsDistrusted() {
        double[] fault = {60, 400, 900};
        assertThat(screen(station(10)).distrust().orElseThrow()).contains("unit");
        assertThat(screen(station(1, fault, fault, fault)).distrust().orElseThrow())
                .startsWith("3 of its years");
    }
}
