package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.geotools.feature.NameImpl;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.CrossCorrelation;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.PearsonWeighting;
import org.ungauged.flood.RegionalFitter;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.run.Progress;
import org.ungauged.stats.PearsonIII;
import org.ungauged.stats.Vectors;

/** GLS on 100 British gauges beside the R package WREG, and the search of 35 descriptors beside a loop in R. */
final class RegressionBenchmark {
    private static final Path DATA = Path.of("../shared/reference/frequency");
    private static final int SITES = 100;
    // The clock of CPU time ticks every 10 ms, so a quick job is repeated.
    private static final int REPEATS = 50;

    private RegressionBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        search();
        generalised();
    }

    private static Timing repeated(Runnable job) {
        Timing all = Timing.of(5, 5, () -> IntStream.range(0, REPEATS).forEach(run -> job.run()));
        return new Timing(all.wall() / REPEATS, all.cpu() / REPEATS);
    }

    private static Timing process(Map<String, Object> inputs) {
        var process = new HydroProcessFactory().create(new NameImpl("hydro", "RegionalRegression"));
        return Timing.of(20, 7, () -> process.execute(inputs, null));
    }

    private static Sample sample(Rows rows, String value, List<String> names) {
        return new Sample(
                rows.numbers(value),
                new double[rows.size()],
                rows.all().stream()
                        .map(row -> names.stream().mapToDouble(row::number).toArray())
                        .toArray(double[][]::new));
    }

    private static void search() throws IOException, InterruptedException {
        Path file = DATA.resolve("regression/feh35_input.csv");
        Rows rows = Rows.of(file);
        List<String> names = rows.get(0).values().keySet().stream().skip(2).toList();
        Sample sample = sample(rows, "ln_mean_peak", names);
        var fitter = new RegionalFitter(
                sample, Form.LINEAR, Weighting.independent(sample, Form.LINEAR), new DescriptorSearch(4, 0.05));
        System.out.println("Our best: "
                + Arrays.stream(fitter.candidates(Progress.NONE).get(0).terms())
                        .mapToObj(names::get)
                        .toList());
        Timing peer = Timing.ofPeer("Rscript", "src/benchmark/subsets.R", file.toString());
        repeated(() -> fitter.candidates(Progress.NONE)).printBeside("Search", "R, one by one", peer);
        process(Map.of(
                        "gauges",
                        Layers.readFeatures(file),
                        "value",
                        "ln_mean_peak",
                        "descriptors",
                        names,
                        "form",
                        "LINEAR",
                        "method",
                        "OLS",
                        "maxTerms",
                        4))
                .printBeside("The process, with its validation", "R, the search alone", peer);
    }

    private static void generalised() throws IOException, InterruptedException {
        Path sites = Files.createTempFile("sites", ".csv");
        Path concurrent = Files.createTempFile("concurrent", ".csv");
        try {
            List<AnnualPeaks> records = writeInputs(sites, concurrent);
            Rows rows = Rows.of(sites);
            double[] coefficients = fit(rows, records).regression().coefficients();
            coefficients[0] /= Math.log(10);
            System.out.println("Our coefficients: " + Arrays.toString(coefficients));
            Timing peer = Timing.ofPeer("Rscript", "src/benchmark/wreg.R", sites.toString(), concurrent.toString());
            repeated(() -> fit(rows, records)).printBeside("GLS", "WREG", peer);
            process(Map.of(
                            "gauges",
                            Layers.readFeatures(sites),
                            "concurrent",
                            Layers.readFeatures(concurrent),
                            "crs",
                            "EPSG:4326",
                            "value",
                            "q100",
                            "descriptors",
                            "area,rain",
                            "method",
                            "GLS",
                            "sampling",
                            "LP3",
                            "theta",
                            0.98,
                            "alpha",
                            0.01))
                    .printBeside("The process, with 100 more fits to validate", "WREG, one fit", peer);
        } finally {
            Files.delete(sites);
            Files.delete(concurrent);
        }
    }

    /** What WREG does in one call: distances, the covariance, the fit, and that of the mean for the pseudo R². */
    private static RegionalModel fit(Rows rows, List<AnnualPeaks> records) {
        double[] x = rows.numbers("x");
        double[] y = rows.numbers("y");
        var correlation = new CrossCorrelation(0.98, 0.01);
        var related = new Weighting.Concurrence(SITES, new double[SITES * SITES], new double[SITES * SITES]);
        for (int i = 0; i < SITES; i++) {
            for (int j = 0; j < SITES; j++) {
                related.correlations()[i * SITES + j] = correlation.at(CrossCorrelation.miles(x[i], y[i], x[j], y[j]));
                related.overlaps()[i * SITES + j] = CrossCorrelation.concurrentYears(records.get(i), records.get(j))
                        / Math.sqrt(records.get(i).size() * records.get(j).size());
            }
        }
        List<PearsonWeighting.Site> sites = rows.all().stream()
                .map(row -> new PearsonWeighting.Site(
                        row.number("years"), row.number("log10_sd"), row.number("log_skew"), row.number("lp3_k")))
                .toList();
        var fitter = new RegionalFitter(
                sample(rows, "q100", List.of("area", "rain")),
                Form.LOG,
                new PearsonWeighting(sites, related, null),
                null);
        RegionalModel model =
                fitter.fit(Vectors.all(SITES), Progress.NONE).orElseThrow().model();
        if (!(model.pseudoR2() > model.closeness().r2() - 1)) {
            throw new AssertionError("The fit has failed");
        }
        return model;
    }

    /** The first gauges with descriptors and ten years above zero. Their degrees are rough, and the same for both. */
    private static List<AnnualPeaks> writeInputs(Path sites, Path concurrent) throws IOException {
        Map<String, TreeMap<Integer, Double>> maxima = new TreeMap<>();
        Rows.of(DATA.resolve("feh/annual_maxima.csv"))
                .all()
                .forEach(row -> maxima.computeIfAbsent(row.text("station"), id -> new TreeMap<>())
                        .put((int) row.number("water_year"), row.number("peak_m3s")));
        List<String> lines = new ArrayList<>(List.of("id,x,y,area,rain,years,log10_sd,log_skew,lp3_k,q100"));
        List<AnnualPeaks> records = new ArrayList<>();
        for (Row row : Rows.of(DATA.resolve("feh/descriptors.csv")).all()) {
            AnnualPeaks peaks = AnnualPeaks.of(maxima.getOrDefault(row.text("station"), new TreeMap<>()));
            double[] logs = Arrays.stream(peaks.peaks()).map(Math::log10).toArray();
            if (records.size() < SITES
                    && logs.length >= 10
                    && Double.isFinite(Vectors.mean(logs) + row.number("saar"))) {
                double sd = Math.sqrt(Vectors.variance(logs));
                double skew = new Skewness().evaluate(logs);
                double factor = new PearsonIII(0, 1, skew, false).quantile(100);
                double[] cells = {
                    -2 + (row.number("ihdtm_ngr_x") - 400_000) / 61_000,
                    49.9 + row.number("ihdtm_ngr_y") / 111_200,
                    row.number("dtm_area"),
                    row.number("saar"),
                    logs.length,
                    sd,
                    skew,
                    factor,
                    Math.pow(10, Vectors.mean(logs) + factor * sd)
                };
                lines.add("g" + records.size()
                        + Arrays.stream(cells).mapToObj(cell -> "," + cell).collect(Collectors.joining()));
                records.add(peaks);
            }
        }
        Files.write(sites, lines);
        List<String> table = new ArrayList<>();
        table.add("id" + IntStream.range(0, SITES).mapToObj(i -> ",g" + i).collect(Collectors.joining()));
        for (AnnualPeaks own : records) {
            table.add("g" + (table.size() - 1)
                    + records.stream()
                            .map(other -> "," + CrossCorrelation.concurrentYears(own, other))
                            .collect(Collectors.joining()));
        }
        Files.write(concurrent, table);
        return records;
    }
}
