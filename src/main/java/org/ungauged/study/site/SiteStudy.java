package org.ungauged.study.site;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.model.ModelKinds;
import org.ungauged.model.ReportSites;
import org.ungauged.report.Json;
import org.ungauged.report.SitePage;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemSource;

/** Finds the basins of some points, and asks stored models about them. */
public record SiteStudy(ModelKinds kinds) {
    private static final List<Double> USUAL_PERIODS = List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0);

    /**
     * What the sites are found on: rivers with areas, a DEM, or both.
     *
     * @param mapped the columns that the user has mapped, by our names
     */
    public record Ground(
            @Nullable DemSource dem,
            @Nullable Layer rivers,
            @Nullable Layer catchments,
            BasinStudy.Overlays overlays,
            double snapM,
            double channelAreaKm2,
            List<String> mapped) {
        public Ground {
            if (dem == null && !overlays.rasters().isEmpty()) {
                throw InputException.that("rasters", "has no effect without a dem; leave it out, or give one");
            }
        }
    }

    /** The page, the output {@code basins}, and the entries of the report. */
    public record Result(SitePage page, Table basins, Json report) {}

    /** The tables have the usual return periods beside those of the design. */
    public static ReportSites.Request request(
            List<Double> designPeriods, List<Double> durations, FloodLaw distribution, double confidence) {
        List<Double> all =
                Stream.concat(USUAL_PERIODS.stream(), designPeriods.stream()).toList();
        return new ReportSites.Request(
                QuantileColumns.periods(all),
                QuantileColumns.periods(designPeriods),
                durations,
                distribution,
                confidence);
    }

    /** The models are the texts of their documents. Notices go to those of the points. */
    public Result report(
            Layer points, Ground ground, List<String> models, ReportSites.Request request, Progress progress) {
        Limits.SITES.check("points", points.size());
        if (points.has("id")) {
            Ids.index(points);
        }
        List<GivenModel<?>> given = GivenModel.read(models, kinds);
        var finder = new SiteFinder(points, ground, request);
        var sections = new SiteSections(finder.find(progress.part(0, 0.5)));
        for (int i = 0; i < given.size(); i++) {
            double share = 0.45 / given.size();
            String task = "Applying the " + given.get(i).kind().id() + " model";
            sections.apply(given.get(i), progress.task(task, 0.5 + i * share, 0.5 + (i + 1) * share));
        }
        Json report = finder.report()
                .put("sites", points.size())
                .put("models", given.stream().map(model -> model.kind().id()).toList());
        Table basins = sections.basins();
        return new Result(sections.page(progress.task("Writing the page", 0.95, 1)), basins, report);
    }
}
