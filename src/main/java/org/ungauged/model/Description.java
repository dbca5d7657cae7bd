package org.ungauged.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.stats.Estimate;

/** What one model adds to a site report, as it is filled. Every array has a value for each site. */
public record Description(
        IntFunction<Section> sections,
        Map<String, double[]> estimates,
        Map<String, double[]> offered,
        List<String> descriptors,
        List<Gauge> gauges,
        Json validation,
        List<String> notes,
        boolean isOfFloods) {
    /** A gauge on the map, in the frame of the rivers. */
    public record Gauge(Coordinate at, String id) {}

    /** Takes the section of each site. */
    public Description(IntFunction<Section> sections) {
        this(
                sections,
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new Json(),
                new ArrayList<>(),
                false);
    }

    /** A column of the output {@code basins}, which later models may use, in place of any that the layers had. */
    public Description estimate(String column, double[] values) {
        estimates.put(column, values);
        return this;
    }

    /** The same with its columns {@code _sd}, {@code _lo} and {@code _hi}. */
    public Description estimate(String column, Estimate[] values, double confidence) {
        double z = Estimate.variate(confidence);
        Function<ToDoubleFunction<Estimate>, double[]> each =
                part -> Arrays.stream(values).mapToDouble(part).toArray();
        return estimate(column, each.apply(Estimate::value))
                .estimate(column + "_sd", each.apply(Estimate::sd))
                .estimate(column + "_lo", each.apply(value -> value.bound(-z)))
                .estimate(column + "_hi", each.apply(value -> value.bound(z)));
    }

    /** The same as a model of design floods. Only the first of those in a report gives the basins their columns. */
    public Description ofFloods() {
        return new Description(sections, estimates, offered, descriptors, gauges, validation, notes, true);
    }

    /** A descriptor for later models, taken only where the sites lack it. */
    public Description offer(String column, double[] values) {
        offered.put(column, values);
        return this;
    }

    /** The descriptors that the model depends on, which the report lists beside the usual ones. */
    public Description uses(List<String> names) {
        names.forEach(name -> descriptors.add(name.toLowerCase(Locale.ROOT)));
        return this;
    }

    public Description show(Gauge gauge) {
        gauges.add(gauge);
        return this;
    }

    /** The entry {@code validation} of the model's own report, and any sentences that go with it. */
    public Description validation(Json scores, String... sentences) {
        validation.putAll(scores);
        notes.addAll(List.of(sentences));
        return this;
    }
}
