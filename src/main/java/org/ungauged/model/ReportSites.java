package org.ungauged.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Raster;
import org.ungauged.report.Section;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** The sites of a report as a model sees them, with what the layers and the models before it say of each. */
public interface ReportSites {
    /**
     * What the user asked for.
     *
     * @param periods of the tables and charts, in years and rising
     * @param designPeriods those of them that get a headline and a hydrograph
     * @param durations of the rainfall table, in hours; empty for the usual ones
     */
    record Request(
            double[] periods,
            double[] designPeriods,
            List<Double> durations,
            FloodLaw distribution,
            double confidence) {
        public Request {
            if (designPeriods.length == 0
                    || Arrays.stream(designPeriods).anyMatch(period -> Arrays.binarySearch(periods, period) < 0)) {
                throw new IllegalArgumentException("The design periods have to be some of the periods");
            }
        }

        /** The name of an interval in a legend. */
        public String band() {
            return Numbers.brief(100 * confidence) + " % interval";
        }
    }

    /** Targets with centroids, and for each whether its centroid is only a stand-in. */
    record Centred(Layer targets, boolean[] rough) {}

    Request request();

    int size();

    /** A row for each site with every known column: its basin where any outline is known, and else its outlet. */
    Layer targets(Notices notices);

    /** The same for a model that measures between centroids. Without an outline, a site has that of its reach. */
    Centred centred(Notices notices);

    /** The river lines, on which the sites and any gauges can be placed. */
    NetworkLayer rivers();

    /** The frame of the rivers and of the map. */
    MetricFrame frame();

    /** The row of the rivers that a site lies on, or −1 on a hillslope. */
    int reach(int site);

    /** Whether each site is the end of its reach, as opposed to a cell of the DEM. */
    boolean areWholeReaches();

    boolean areOutlined();

    @Nullable
    Raster dem();

    boolean has(String column);

    /** A value for each site, NaN where it is unknown. */
    double[] column(String name);

    /** The model that estimated a column; empty for one that came with the layers. */
    Optional<String> origin(String column);

    /** Passes the doubts about a column on to a section whose figures are scaled by it. */
    Section inheritDoubts(String column, int site, Section section);

    /** The same, and says there whose value that is. */
    default Section scaledBy(String column, String words, int site, Section section) {
        section.note("The " + words + " is that of " + origin(column).orElse("the column " + column) + ".");
        return inheritDoubts(column, site, section);
    }

    default void requireOutlines() {
        if (!areOutlined()) {
            throw new InputException("It needs the outline of the basin; give a dem or catchments");
        }
    }
}
