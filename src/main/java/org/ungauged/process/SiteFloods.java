package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.Layer;
import org.ungauged.network.Reaches;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.flood.MapFit;
import org.ungauged.study.flood.MapReaches;
import org.ungauged.study.flood.OtherDescriptors;
import org.ungauged.study.frequency.SiteFloodCurve;
import org.ungauged.study.statistic.NetworkBasins;

/** The flood frequency curve in a site report, from a model of FloodMap. */
final class SiteFloods {
    private SiteFloods() {}

    static void fromMap(SiteSections report, GivenModel model, Progress progress) {
        SiteBasins sites = report.sites();
        SiteSections.Settings settings = report.settings();
        Call call = InnerRun.call("FloodMap", Map.of("model", model.text()));
        Layer rivers = sites.rivers().network().layer();
        call.replace("rivers", rivers);
        MapFit fit = MapFit.open(call, call.fit(Json::new));
        Layer validation = call.read("validation", fit.validation(call, settings.confidence()));
        // Otherwise the points, the DEM or an earlier model have to supply what the lines lack.
        boolean described = fit.descriptors().stream().allMatch(rivers::hasValues);
        // A whole reach is estimated among all the others, so that it gets the very numbers of the map.
        boolean whole = sites.rivers().wholeReaches() && described;
        IntUnaryOperator row = site -> whole ? sites.place(site).reach() : site;
        SiteBasins.Centred centred = whole ? null : report.centredTable();
        Layer layer = centred == null ? rivers : call.read("targets", centred.targets());
        boolean[] wanted = new boolean[layer.size()];
        IntStream.range(0, sites.size()).map(row).forEach(one -> wanted[one] = true);
        var map = new MapReaches(call, fit, layer, one -> wanted[one], progress.part(0, 0.3));
        var law = FloodLaw.valueOf(settings.distribution().name());
        var design = new DesignFloods(law, settings.periods(), settings.confidence());
        MapReaches.Floods floods = map.floods(design, progress.part(0.3, 0.6));
        List<String> unlike = new ArrayList<>();
        if (described) {
            MapReaches reaches =
                    whole ? map : new MapReaches(call, fit, rivers, none -> false, progress.part(0.6, 0.7));
            unlike.addAll(OtherDescriptors.find(fit, rivers, reaches));
            if (!whole) {
                flagFalls(sites, floods, reaches.floods(design, progress.part(0.7, 0.9)));
            }
        }
        var donors = new SiteDonors(fit, validation);
        donors.show(report, progress.part(0.9, 1));
        unlike.forEach(sentence -> call.notices().add(Flag.OTHER_DESCRIPTORS, "", "%s", sentence));
        report.validated(model, call.report(), call.notices().all())
                .note(fit.json().object("q_index").text("why"));

        List<Estimate[]> statistics = floods.statistics();

        IntFunction<Optional<Quantiles>> quantiles = site -> floods.quantiles().apply(row.applyAsInt(site));
        double z = Estimate.variate(settings.confidence());
        List<String> kept = new ArrayList<>();
        if (report.takeFloods()) {
            for (int i = 0; i < statistics.size(); i++) {
                Estimate[] own = statistics.get(i);
                keep(sites, fit.statistics().get(i).column(), site -> own[row.applyAsInt(site)], z);
            }
            kept.add("q_index");
            kept.addAll(keep(report, quantiles));
        }
        String method = fit.json()
                .object("q_index")
                .text("method")
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ');
        String origin = "The mean annual flood comes from "
                + fit.statistics().get(0).gauges().size() + " gauges, by the method " + method + ".";
        report.add(model, kept, site -> {
            int own = row.applyAsInt(site);
            Sheet moments = Sheet.list("statistics", "Annual maximum flood")
                    .cell("q_index", "Mean, m³/s", interval(statistics.get(0)[own], z))
                    .cell("lcv", "L-CV", interval(statistics.get(1)[own], z))
                    .cell("lca", "L-CA", interval(statistics.get(2)[own], z));
            Section section = new Section("floods", model.process(), "Floods")
                    .note(origin + " The distribution is " + law + "; its choice is not in the intervals.")
                    .flag(floods.flags().of(own))
                    .flag(centred == null ? "" : centred.flag(site))
                    .flag(unlike.isEmpty() ? "" : Flag.OTHER_DESCRIPTORS.id())
                    .headline("Mean annual flood, m³/s", interval(statistics.get(0)[own], z));
            quantiles
                    .apply(site)
                    .ifPresent(found -> SiteFloodCurve.draw(section, found, report.request(), "-year flood"));
            return section.add(moments).add(donors.of(map.site(own)));
        });
    }

    /** Flags the sites that have a smaller index flood than a reach which flows into theirs, as the map does. */
    private static void flagFalls(SiteBasins sites, MapReaches.Floods ofSites, MapReaches.Floods ofReaches) {
        Reaches reaches = sites.rivers().network().reaches();
        Estimate[] index = ofReaches.statistics().get(0);
        double[] areas = sites.column(NetworkBasins.AREA);
        for (int site = 0; site < sites.size(); site++) {
            int own = sites.place(site).reach();
            double flood = ofSites.statistics().get(0)[site].value();
            for (int reach = 0; reach < reaches.size() && own >= 0; reach++) {
                boolean above = reaches.drainage().down(reach) == own && reaches.areaKm2(reach) < areas[site];
                ofSites.flags()
                        .addIf(
                                above && flood < (1 - MapReaches.LEAST_FALL) * index[reach].value(),
                                site,
                                Flag.FALLS_DOWNSTREAM);
            }
        }
    }

    private static Interval interval(Estimate estimate, double z) {
        return new Interval(estimate.value(), estimate.bound(-z), estimate.bound(z));
    }

    private static <T> double[] column(SiteBasins sites, IntFunction<T> source, ToDoubleFunction<T> value) {
        return IntStream.range(0, sites.size())
                .mapToObj(source)
                .mapToDouble(value)
                .toArray();
    }

    private static void keep(SiteBasins sites, String name, IntFunction<Estimate> estimates, double z) {
        sites.set(name, column(sites, estimates, Estimate::value));
        sites.set(name + "_sd", column(sites, estimates, Estimate::sd));
        sites.set(name + "_lo", column(sites, estimates, estimate -> estimate.bound(-z)));
        sites.set(name + "_hi", column(sites, estimates, estimate -> estimate.bound(z)));
    }

    /** The first model's floods become the basins' columns, and the peaks of their hydrographs. Gives their names. */
    private static List<String> keep(SiteSections report, IntFunction<Optional<Quantiles>> quantiles) {
        SiteBasins sites = report.sites();
        double[] periods = report.settings().periods();
        QuantileColumns.forEach(
                periods,
                quantiles,
                (name, values) -> sites.set(
                        name,
                        IntStream.range(0, sites.size()).mapToDouble(values).toArray()));
        return Arrays.stream(periods).mapToObj(QuantileColumns::name).toList();
    }
}
