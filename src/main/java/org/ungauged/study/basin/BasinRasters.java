package org.ungauged.study.basin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.ungauged.gis.Fills;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Projection;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.Resampling;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Basin;
import org.ungauged.terrain.Descriptor;
import org.ungauged.terrain.Overlay;
import org.ungauged.terrain.Regime;

/** The inputs {@code rasters} and {@code monthly}: an overlay for each of their bands, and the columns that they give. */
public final class BasinRasters {

    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,39}");
    private static final int MOST_CLASSES_GUESSED = 64;
    private static final int MOST_CLASSES = 256;

    /** A column, with its value for a basin. */
    public record Statistic(String column, ToDoubleFunction<Basin> value) {}

    private record Band(Raster coverage, int index, String label) {}

    private final Notices notices;
    private final Grid dem;
    private final List<Overlay> overlays = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Statistic> statistics = new ArrayList<>();
    private final List<Json> described = new ArrayList<>();
    private final Set<String> taken = new HashSet<>(Set.of("id", "down_id", "flags", "length_km", "snap_m"));
    private double cells;

    BasinRasters(Grid dem, Notices notices) {
        this.notices = notices;
        this.dem = dem;
        Arrays.stream(Descriptor.values()).forEach(descriptor -> taken.add(descriptor.column()));
    }

    BasinRasters add(List<Raster> rasters, List<String> given, List<RasterKind> kinds, Progress progress) {
        List<Band> bands = bands(rasters);
        if (!given.isEmpty() && given.size() != bands.size()) {
            throw InputException.that(
                    "rasterNames",
                    "has %d names for %d bands of rasters; give one for each",
                    given.size(),
                    bands.size());
        }
        if (kinds.size() > 1 && kinds.size() != bands.size()) {
            throw InputException.that(
                    "rasterKinds",
                    "has %d kinds for %d bands of rasters; give one for each, or one for all",
                    kinds.size(),
                    bands.size());
        }
        for (int i = 0; i < bands.size(); i++) {
            String name = given.isEmpty() ? ownName(bands.get(i), i) : given.get(i);
            if (!NAME.matcher(name).matches()) {
                throw InputException.of(
                        "rasterNames",
                        "%s is no column name; start with a letter, and use letters, digits and _",
                        name);
            }
            RasterKind kind = kinds.isEmpty() ? RasterKind.AUTO : kinds.get(Math.min(i, kinds.size() - 1));
            Progress share = progress.part((double) i / bands.size(), (i + 1.0) / bands.size());
            add(name, kind, read("rasters", name, bands.get(i), share), share);
        }
        return this;
    }

    private static List<Band> bands(List<Raster> rasters) {
        List<Band> bands = new ArrayList<>();
        for (Raster raster : rasters) {
            int count = raster.bands();
            IntStream.range(0, count)
                    .forEach(i -> bands.add(new Band(raster, i, raster.name() + (count > 1 ? "_" + (i + 1) : ""))));
        }
        return bands;
    }

    /** A name that clashes with a column, ours or the user's, would replace it. */
    private String ownName(Band band, int index) {
        String name = band.label().replaceAll("[^A-Za-z0-9]+", "_");
        return NAME.matcher(name).matches() && !taken.contains(name.toLowerCase(Locale.ROOT))
                ? name
                : "raster" + (index + 1);
    }

    private RasterInput read(String input, String name, Band band, Progress progress) {
        cells += band.coverage().cells();
        Limits.CELLS.check(input, cells);
        var raster = band.coverage().band(band.index(), progress);
        int discarded = raster.discard(value -> value == -9999 || value == Short.MIN_VALUE || Math.abs(value) > 1e30);
        if (discarded > 0) {
            notices.add(
                    Concern.MISSING_CODE,
                    "rasters",
                    "In the raster %s, %d cells of -9999, -32768 or beyond 1e30 are taken as nodata.",
                    name,
                    discarded);
        }
        Fills.warnOfRaster(raster.values(), name, notices);
        if ((raster.grid().crs() == null) != (dem.crs() == null)) {
            notices.add(
                    Concern.CRS_ASSUMED,
                    "rasters",
                    "Of the raster %s and the dem only one has a CRS, so both are taken to be in it.",
                    name);
        }
        return raster;
    }

    private void add(String name, RasterKind kind, RasterInput raster, Progress progress) {
        int most = kind == RasterKind.CLASSES ? MOST_CLASSES : MOST_CLASSES_GUESSED;
        float[] classes = kind == RasterKind.VALUES ? new float[0] : classes(raster.values(), most);
        if (kind == RasterKind.CLASSES && classes.length == 0) {
            throw InputException.of(
                    "rasters",
                    "%s does not hold classes, which are up to %d different whole numbers; give it the kind VALUES",
                    name,
                    most);
        }
        int overlay = overlay(name, raster, classes, progress);
        int first = statistics.size();
        if (kind != RasterKind.CLASSES) {
            column(name, basin -> basin.overlay(overlay).mean());
            column(name + "_cv", basin -> basin.overlay(overlay).cv());
        }
        IntStream.range(0, classes.length)
                .forEach(i -> column(
                        name + "_share_" + String.valueOf((long) classes[i]).replace('-', 'm'),
                        basin -> basin.overlay(overlay).share(i)));
        if (kind == RasterKind.AUTO && classes.length > 0) {
            notices.add(
                    Concern.COLUMN_MATCHED,
                    "rasters",
                    "The raster %s holds only %d different whole numbers, so it has class shares beside its mean."
                            + " Say which you want with rasterKinds.",
                    name,
                    classes.length);
        }
        describe(name, first);
    }

    /** The different values in rising order; none unless they are few and whole. */
    private static float[] classes(float[] values, int most) {
        Set<Float> found = new TreeSet<>();
        float last = Float.NaN;
        for (float value : values) {
            if (value != last && !Float.isNaN(value)) {
                found.add(value + 0f);
                if (value != Math.rint(value) || found.size() > most) {
                    return new float[0];
                }
                last = value;
            }
        }
        return ArrayUtils.toPrimitive(found.toArray(Float[]::new));
    }

    BasinRasters addMonthly(List<Raster> rasters, Progress progress) {
        List<Band> bands = bands(rasters);
        if (bands.isEmpty()) {
            return this;
        }
        if (bands.size() != Regime.MONTHS) {
            throw InputException.that("monthly", "has %d bands in all; give twelve, from January", bands.size());
        }
        int january = overlays.size();
        int first = statistics.size();
        for (int month = 1; month <= Regime.MONTHS; month++) {
            String name = "month_" + month;
            Progress share = progress.part((month - 1.0) / Regime.MONTHS, (double) month / Regime.MONTHS);
            int overlay = overlay(name, read("monthly", name, bands.get(month - 1), share), new float[0], share);
            column(name, basin -> basin.overlay(overlay).mean());
        }
        column("regime_sum", basin -> regime(basin, january).sum());
        column("regime_cv", basin -> regime(basin, january).cv());
        for (int harmonic : new int[] {1, 2}) {
            column("fourier_b" + harmonic, basin -> regime(basin, january).cosine(harmonic));
            column("fourier_c" + harmonic, basin -> regime(basin, january).sine(harmonic));
        }
        describe("monthly", first);
        return this;
    }

    private static Regime regime(Basin basin, int january) {
        return new Regime(IntStream.range(january, january + Regime.MONTHS)
                .mapToDouble(overlay -> basin.overlay(overlay).mean())
                .toArray());
    }

    private int overlay(String name, RasterInput raster, float[] classes, Progress progress) {
        Projection.doubt(raster.grid(), dem, notices);
        overlays.add(new Overlay(new Resampling(raster, dem, progress), classes));
        names.add(name);
        return overlays.size() - 1;
    }

    private void column(String name, ToDoubleFunction<Basin> value) {
        if (!taken.add(name.toLowerCase(Locale.ROOT))) {
            throw InputException.of("rasterNames", "there would be two columns %s; choose another name", name);
        }
        statistics.add(new Statistic(name, value));
    }

    private void describe(String name, int firstColumn) {
        List<String> columns =
                statistics.stream().skip(firstColumn).map(Statistic::column).toList();
        described.add(new Json().put("name", name).put("columns", columns));
    }

    List<Overlay> overlays() {
        return overlays;
    }

    /** The name of each overlay. */
    List<String> names() {
        return names;
    }

    public List<Statistic> statistics() {
        return statistics;
    }

    Json report() {
        return described.isEmpty() ? new Json() : new Json().put("rasters", described);
    }
}
