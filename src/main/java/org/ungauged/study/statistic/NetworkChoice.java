package org.ungauged.study.statistic;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.report.Json;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;

/** The fits of network kriging that were tried, and which of them was kept. */
record NetworkChoice(Map<Covariance, Candidate> candidates, Covariance covariance, String reason) {
    record Candidate(NetworkVariogram variogram, double[] exponents, Estimate[] leftOut) {
        private Json json() {
            var json = new Json();
            NetworkKriging.named(variogram).forEach(json::put);
            return json.put("exponents", exponents);
        }
    }

    NetworkChoice {
        candidates = new EnumMap<>(candidates);
    }

    static NetworkChoice read(Json fit, int gauges) {
        Covariance chosen =
                fit.text("covariance").equals(Covariance.POLYGONS.name()) ? Covariance.POLYGONS : Covariance.CENTROIDS;
        Map<Covariance, Candidate> candidates = new EnumMap<>(Covariance.class);
        for (Covariance one : List.of(Covariance.CENTROIDS, Covariance.POLYGONS)) {
            if (one == Covariance.CENTROIDS || one == chosen || fit.has(key(one))) {
                Json stored = fit.object(key(one));
                NetworkVariogram variogram = NetworkKriging.variogram(stored::number)
                        .orElseThrow(() -> Json.damaged("its covariance is out of range"));
                double[] exponents = stored.numbers("exponents");
                Estimate[] leftOut = StoredFit.estimates(stored.object("loo"), gauges, true);
                candidates.put(one, new Candidate(variogram, exponents, leftOut));
            }
        }
        return new NetworkChoice(candidates, chosen, fit.text("reason"));
    }

    private static String key(Covariance covariance) {
        return "by_" + covariance.name().toLowerCase(Locale.ROOT);
    }

    Candidate candidate(Covariance of) {
        return Objects.requireNonNull(candidates.get(of));
    }

    Json json() {
        var fit = new Json();
        candidates.forEach((of, one) -> fit.put(key(of), one.json().put("loo", StoredFit.json(one.leftOut))));
        return fit.put("covariance", covariance).put("reason", reason);
    }

    Json report(double[] observed, double confidence) {
        List<Json> tried = candidates.keySet().stream()
                .map(of -> describe(of).put("validation", Scores.of(observed, candidate(of).leftOut, confidence)))
                .toList();
        return new Json()
                .put("chosen", describe(covariance).put("reason", reason))
                .put("candidates", tried);
    }

    private Json describe(Covariance of) {
        return new Json().put("covariance", of).putAll(candidate(of).json());
    }
}
