package org.ungauged.host.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ungauged.host.files.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Runs the core processes on the data that the jar carries, and shows each command so that it can be repeated. */
@Command(name = "demo", description = "Run the three core processes on the example data.")
final class DemoCommand implements Runnable {
    private static final String DATA = "test-data/";

    private record Step(String title, String process, String folder, String options) {}

    private static final List<Step> STEPS = List.of(
            new Step(
                    "Mean annual runoff on every reach of a simulated region",
                    "TopKriging",
                    "runoff",
                    "--gauges=test-data/gauges.geojson --value=runoff_mm --targets=test-data/catchments.geojson"
                            + " --rivers=test-data/rivers.geojson"),
            new Step(
                    "The index flood on every reach of that region",
                    "AlongStream",
                    "index-flood",
                    "--gauges=test-data/gauges.geojson --targets=test-data/rivers.geojson"
                            + " --descriptors=area_km2,map_mm"),
            new Step(
                    "The same method at 70 real gauges in Piedmont (Ganora 2010)",
                    "AlongStream",
                    "piedmont",
                    "--gauges=test-data/piedmont-gauges.csv --crs=EPSG:32632"
                            + " --descriptors=area_km2,idf_a,map_mm,cf"),
            new Step(
                    "The 100-year rainfall of 24 hours in the simulated region",
                    "RainfallHazard",
                    "rainfall",
                    "--stations=test-data/rain-stations.geojson --maxima=test-data/rain-maxima.csv"
                            + " --dem=test-data/dem.asc --duration=24 --returnPeriod=100"));

    @ParentCommand
    Main main;

    @Option(names = "--out", paramLabel = "DIR", description = "Folder for the layers (default: ungauged-demo).")
    Path out = Path.of("ungauged-demo");

    @Override
    public void run() {
        PrintWriter screen = main.terminal().out();
        try (Scratch data = DemoData.unpack()) {
            for (Step step : STEPS) {
                Path folder = out.resolve(step.folder());
                screen.printf(
                        "%s%n$ ./ungauged run %s %s --out=%s%n", step.title(), step.process(), step.options(), folder);
                List<String> options = Arrays.stream(step.options().split(" "))
                        .map(option -> option.replace(DATA, data.path() + File.separator))
                        .toList();
                main.runner().run(step.process(), options, folder, FeatureFormat.GEOJSON);
                screen.println();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        screen.printf(
                "The scores are from leaving each gauge out: nse and mean_z2 are best at 1, and coverage at 0.9.%n"
                        + "The layers are in %s; open them in any GIS.%n",
                out.toAbsolutePath());
    }
}
