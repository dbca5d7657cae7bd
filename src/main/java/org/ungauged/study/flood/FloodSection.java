package org.ungauged.study.flood;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.Layer;
import org.ungauged.model.Description;
import org.ungauged.model.ReportSites;
import org.ungauged.network.Reaches;
import org.ungauged.regional.Sites;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.frequency.SiteFloodCurve;

/** What a flood map adds to a site report. */
final class FloodSection {
    private FloodSection() {}

    static Description describe(FloodMapModel model, ReportSites sites, Notices notices, Progress progress) {
        ReportSites.Request request = sites.request();
        Layer rivers = sites.rivers().layer();
        // Otherwise the points, the DEM or an earlier model have to supply what the lines lack.
        boolean described = model.descriptors().stream().allMatch(rivers::hasValues);
        // A whole reach is placed as a row of the rivers, so that it gets the very numbers of the map.
        ReportSites.Centred centred = sites.areWholeReaches() && described ? null : sites.centred(notices);
        int[] rows = IntStream.range(0, sites.size())
                .map(site -> centred == null ? sites.reach(site) : site)
                .toArray();
        var placements = new GaugePlacements(rivers);
        Set<Integer> reached =
                IntStream.range(0, sites.size()).mapToObj(sites::reach).collect(Collectors.toSet());
        PlacedSites placed = centred == null
                ? model.placeReaches(rivers, reached::contains, placements, notices, progress.part(0, 0.3))
                : model.place(centred.targets(), placements, notices, progress.part(0, 0.3));
        var design = new DesignFloods(request.distribution(), request.periods(), request.confidence());
        Set<Integer> wanted = IntStream.of(rows).boxed().collect(Collectors.toSet());
        FloodEstimates floods = placed.floods(wanted::contains, design, progress.part(0.3, 0.6));
        PlacedSites reaches = described && centred != null
                ? model.placeReaches(rivers, reached::contains, placements, notices, progress.part(0.6, 0.8))
                : placed;
        boolean unlike = described && reaches.warnOfOtherDescriptors();
        if (described && centred != null) {
            flagFalls(sites, floods, reaches, progress.part(0.8, 0.9));
        }

        List<Estimate[]> statistics = floods.statistics().stream()
                .map(all -> IntStream.of(rows).mapToObj(row -> all[row]).toArray(Estimate[]::new))
                .toList();
        IntFunction<Optional<Quantiles>> quantiles = site -> floods.quantiles().apply(rows[site]);
        var donors = new DonorGauges(model.index(), placed.gauges());
        var description = new Description(site -> {
            List<Estimate> own = statistics.stream().map(all -> all[site]).toList();
            return section(model, request, own, quantiles.apply(site))
                    .flag(floods.flags().of(rows[site]))
                    .flag(centred != null && centred.rough()[site] ? Flag.NO_CENTROID.id() : "")
                    .flag(unlike ? Flag.OTHER_DESCRIPTORS.id() : "")
                    .add(donors.of(placed.sites().place(rows[site])));
        });
        for (int i = 0; i < statistics.size(); i++) {
            description.estimate(FloodMapStudy.STATISTICS.get(i), statistics.get(i), request.confidence());
        }
        donors.show(description, sites, progress.part(0.9, 1));
        return SiteFloodCurve.columns(description, sites, quantiles)
                .uses(model.located().gauges().names())
                .validation(
                        model.validation().json(request.confidence()),
                        model.index().why());
    }

    private static Section section(
            FloodMapModel model, ReportSites.Request request, List<Estimate> statistics, Optional<Quantiles> floods) {
        double z = Estimate.variate(request.confidence());
        List<Interval> intervals = statistics.stream()
                .map(one -> new Interval(one.value(), one.bound(-z), one.bound(z)))
                .toList();
        String method = model.index().chosen().method().toLowerCase(Locale.ROOT).replace('_', ' ');
        Section section = new Section("floods", "FloodMap", "Floods")
                .note("The mean annual flood comes from "
                        + model.index().gauges().size() + " gauges, by the method " + method + ". The distribution is "
                        + request.distribution() + "; its choice is not in the intervals.")
                .headline("Mean annual flood, m³/s", intervals.get(0));
        floods.ifPresent(found -> SiteFloodCurve.draw(section, found, request, "-year flood"));
        return section.add(Sheet.list("statistics", "Annual maximum flood")
                .cell("q_index", "Mean, m³/s", intervals.get(0))
                .cell("lcv", "L-CV", intervals.get(1))
                .cell("lca", "L-CA", intervals.get(2)));
    }

    /** Flags the sites that have a smaller index flood than a reach which flows into theirs, as the map does. */
    private static void flagFalls(ReportSites sites, FloodEstimates floods, PlacedSites placed, Progress progress) {
        Reaches reaches = sites.rivers().reaches();
        Map<Integer, List<Integer>> sitesOn = IntStream.range(0, sites.size())
                .filter(site -> sites.reach(site) >= 0)
                .boxed()
                .collect(Collectors.groupingBy(sites::reach));
        IntFunction<List<Integer>> below =
                reach -> sitesOn.getOrDefault(reaches.drainage().down(reach), List.of());
        Estimate[] index = placed.model()
                .index()
                .at(placed.sites(), reach -> !below.apply(reach).isEmpty(), progress);
        double[] areas = sites.column(Sites.AREA);
        for (int reach = 0; reach < index.length; reach++) {
            for (int site : below.apply(reach)) {
                boolean falls =
                        PlacedSites.falls(index[reach], floods.statistics().get(0)[site]);
                floods.flags().addIf(falls && reaches.areaKm2(reach) < areas[site], site, Flag.FALLS_DOWNSTREAM);
            }
        }
    }
}
