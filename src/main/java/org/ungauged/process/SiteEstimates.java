package org.ungauged.process;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Progress;
import org.ungauged.study.statistic.NetworkBasins;

/** What a model of one value, such as Top-kriging of the mean flow, adds to a site report. */
final class SiteEstimates {
    private static final Set<String> ON_RIVERS = Set.of("AlongStream", "NetworkKriging");
    private static final Map<String, String> HEADINGS =
            Map.of("q_index", "Mean annual flood, m³/s", "q_mean", "Mean flow, m³/s");

    private SiteEstimates() {}

    static void add(SiteSections report, GivenModel model, Progress progress) {
        SiteBasins sites = report.sites();
        if (model.process().equals("TopKriging")) {
            sites.requireOutlines();
        }
        Map<String, Object> more = new HashMap<>();
        if (ON_RIVERS.contains(model.process())) {
            more.put("rivers", rivers(sites, model.descriptors(new Json())));
        }
        SiteBasins.Centred centred = model.process().equals("NetworkKriging") ? report.centredTable() : null;
        if (centred != null) {
            more.put("targets", centred.targets());
        }
        Layer result = report.run(model, more, progress).layer("result");
        double[] values = result.numbers("estimate");
        double[] lower = result.numbers("lower");
        double[] upper = result.numbers("upper");
        String column = model.value().toLowerCase(Locale.ROOT);
        sites.set(column, values);
        sites.set(column + "_sd", result.numbers("sd"));
        sites.set(column + "_lo", lower);
        sites.set(column + "_hi", upper);
        String[] flags = result.texts("flags");
        String heading = HEADINGS.getOrDefault(column, model.value());
        report.add(model, List.of(column), site -> {
            Sheet sheet = Sheet.list("estimate", "Estimate")
                    .cell("column", "Of the gauges' column", model.value())
                    .cell("value", heading, new Interval(values[site], lower[site], upper[site]));
            if (model.process().equals("AlongStream")) {
                sheet.cell("method", "Method", result.texts("method")[site])
                        .cell("donor", "Donor gauge", result.texts("donor")[site]);
            }
            return new Section("estimate", model.process(), heading.replace(", m³/s", "") + ", by " + model.process())
                    .flag(flags[site])
                    .flag(centred == null || flags[site].contains("gauged") ? "" : centred.flag(site))
                    .add(sheet);
        });
    }

    /** With our names for the columns, as the inner run knows nothing of the user's mapping. */
    private static Object rivers(SiteBasins sites, List<String> descriptors) {
        Layer rivers = sites.rivers().network().layer();
        var output = new FeatureOutput("rivers", rivers);
        for (String link : new String[] {"id", "down_id"}) {
            if (rivers.isMapped(link)) {
                String[] texts = rivers.texts(link);
                output.text(link, row -> texts[row]);
            }
        }
        if (rivers.isMapped(NetworkBasins.AREA)) {
            double[] areas = rivers.areasKm2();
            output.number(NetworkBasins.AREA, row -> areas[row]);
        }
        // The rivers only nest the sites and their own estimates are not read, but a run may insist on making those.
        for (String name : descriptors) {
            if (!name.equals(NetworkBasins.AREA) && rivers.names().stream().noneMatch(name::equalsIgnoreCase)) {
                Arrays.stream(sites.column(name))
                        .filter(value -> value > 0)
                        .findFirst()
                        .ifPresent(any -> output.number(name, row -> any));
            }
        }
        return output.build(new Flags(rivers.size()));
    }
}
