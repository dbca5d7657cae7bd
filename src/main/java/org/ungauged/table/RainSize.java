package org.ungauged.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/**
 * Warns of rain maxima that are too large or too small to be in mm. It sets their means against the envelope of the
 * world's record rains, 422 D^0.475 mm in D hours (WMO 2009, Manual on Estimation of Probable Maximum Precipitation).
 */
final class RainSize {
    // 140 mm in an hour and 630 mm in a day, about the mean maximum of the wettest stations on earth.
    private static final double MOST = 0.33;
    // Of a whole region: 93 mm in an hour and 420 mm in a day.
    private static final double MOST_TYPICAL = 0.22;
    // 1.7 mm in an hour and 7.6 mm in a day, which only a desert stays under.
    private static final double LEAST_TYPICAL = 0.004;
    private static final int FEWEST_YEARS = 3;

    private record Mean(String id, double hours, double mm) {
        double share() {
            return mm / (422 * Math.pow(hours, 0.475));
        }
    }

    private RainSize() {}

    static void check(MaximaTable table, Layer stations, String input) {
        List<Mean> means = new ArrayList<>();
        double[] hours = table.durations();
        for (int row = 0; row < stations.size(); row++) {
            double[] sums = new double[hours.length];
            int[] years = new int[hours.length];
            table.stations().get(row).forEach((year, duration, mm) -> {
                sums[duration] += mm;
                years[duration]++;
            });
            String id = stations.label(row);
            IntStream.range(0, hours.length)
                    .filter(d -> years[d] >= FEWEST_YEARS && sums[d] > 0)
                    .mapToObj(d -> new Mean(id, hours[d], sums[d] / years[d]))
                    .max(Comparator.comparingDouble(Mean::share))
                    .ifPresent(means::add);
        }
        double typical = Vectors.median(means.stream().mapToDouble(Mean::share).toArray());
        double most = typical > MOST_TYPICAL ? MOST_TYPICAL : MOST;
        warn(
                stations,
                input,
                means,
                mean -> mean.share() > most,
                "are hardly reached anywhere on earth; give mm, not tenths of a mm");
        if (typical < LEAST_TYPICAL) {
            warn(
                    stations,
                    input,
                    means,
                    mean -> mean.share() < LEAST_TYPICAL,
                    "are those of a desert; give mm, not inches or cm");
        }
    }

    private static void warn(
            Layer stations, String input, List<Mean> means, Predicate<Mean> doubted, String predicate) {
        List<Mention> named = means.stream()
                .filter(doubted)
                .map(mean -> new Mention(
                        Numbers.brief(mean.mm()) + " mm in " + Numbers.brief(mean.hours()) + " h at " + mean.id(),
                        mean.id()))
                .toList();
        stations.notices()
                .addRows(
                        Concern.DOUBTFUL_UNIT,
                        input,
                        named,
                        "These mean annual maxima of the %s %s: %s.",
                        input,
                        predicate);
    }
}
