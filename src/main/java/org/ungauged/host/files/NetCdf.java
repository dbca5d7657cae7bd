package org.ungauged.host.files;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** One variable of a NetCDF file on a regular grid, by the CF conventions. Its further dimensions become bands. */
final class NetCdf {
    private static final int CLASSIC = 0x434446;
    private static final int HDF5 = 0x89484446;
    private static final int MOST_BANDS = 400;
    private static final double MOST_UNEVENNESS = 0.05;
    private static final Pattern LAST_CODE = Pattern.compile("ID\\[\"EPSG\", ?(\\d{1,9})]\\s*]$");
    private static final String X = "(?i)x|lon|longitude|easting|projection_x_coordinate|degrees?_?e(ast)?";
    private static final String Y = "(?i)y|lat|latitude|northing|projection_y_coordinate|degrees?_?n(orth)?";

    private final String name;
    private final Map<String, NetCdfVariable> variables = new TreeMap<>();

    /** Evenly spaced centres of cells, from the lowest. */
    private record Axis(int cells, double least, double step, boolean falls) {}

    private NetCdf(List<NetCdfVariable> all, String name) {
        this.name = name;
        all.forEach(variable -> variables.put(variable.name(), variable));
    }

    static GridCoverage2D read(Path file, @Nullable String variable) {
        String name = String.valueOf(file.getFileName());
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new InputException(
                        "%s has over 2 GB; cut out your region, as with gdal_translate -projwin", name);
            }
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            int magic = bytes.limit() < Integer.BYTES ? 0 : bytes.getInt(0);
            if (magic >>> Byte.SIZE != CLASSIC && magic != HDF5) {
                throw new InputException("%s is not NetCDF; check that it is complete and unpacked", name);
            }
            return new NetCdf(magic == HDF5 ? NetCdf4.variables(bytes) : NetCdfClassic.variables(bytes), name)
                    .coverage(variable);
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    e,
                    "%1$s cannot be read as NetCDF (%2$s); if it is complete, convert it with gdal_translate %1$s out.tif",
                    name,
                    Unreadable.reason(e));
        }
    }

    private GridCoverage2D coverage(@Nullable String chosen) {
        Set<String> grids = variables.values().stream()
                .filter(variable -> (isAxis(variable, 1, X) && isAxis(variable, 2, Y))
                        || (isAxis(variable, 1, Y) && isAxis(variable, 2, X)))
                .map(NetCdfVariable::name)
                .collect(Collectors.toCollection(TreeSet::new));
        if (grids.isEmpty()) {
            throw irregular("has no variable on axes of x and y, or of longitude and latitude");
        }
        NetCdfVariable data = Objects.requireNonNull(variables.get(LayerChoice.among(grids, chosen, name)));
        boolean byRows = isAxis(data, 1, X);
        NetCdfVariable across = Objects.requireNonNull(coordinates(data, byRows ? 1 : 2));
        Axis x = axis(across);
        Axis y = axis(Objects.requireNonNull(coordinates(data, byRows ? 2 : 1)));
        var grid = new AffineTransform(x.step, 0, 0, -y.step, x.least - x.step / 2, y.least + (y.cells - 0.5) * y.step);
        CoordinateReferenceSystem crs = crs(data, across);
        Set<Double> units = BandNotes.units(data.text("units"), wkt(data));
        return Rasters.coverage(
                name,
                RasterOutput.image(x.cells, y.cells, bands(data, x, y, byRows)),
                grid,
                crs,
                OptionalDouble.of(Double.NaN),
                Map.of(RasterInput.UNITS, units));
    }

    /** The variable that gives the places along a dimension, which is counted from 1 for the last. */
    private @Nullable NetCdfVariable coordinates(NetCdfVariable data, int fromEnd) {
        int index = data.shape().length - fromEnd;
        NetCdfVariable axis = index < 0 ? null : variables.get(data.dimensions().get(index));
        return axis != null && Arrays.equals(axis.shape(), new int[] {data.shape()[index]}) ? axis : null;
    }

    /** The axes of a rotated pole are marked as X and Y too, but their degrees are not the Earth's. */
    private boolean isAxis(NetCdfVariable data, int fromEnd, String words) {
        NetCdfVariable axis = coordinates(data, fromEnd);
        return axis != null
                && !axis.text("standard_name").startsWith("grid_")
                && Stream.of(axis.name(), axis.text("axis"), axis.text("standard_name"), axis.text("units"))
                        .anyMatch(word -> word.matches(words));
    }

    private Axis axis(NetCdfVariable variable) {
        Limits.CELLS.check(name, variable.size());
        Memory.take(name, 2 * Double.BYTES * variable.size());
        double unit = variable.text("units").matches("(?i)km|kilomet(er|re)s?") ? 1000 : 1;
        double[] at = DoubleStream.of(NetCdfVariable.doubles(variable.values().get()))
                .map(value -> unit * (value * variable.number("scale_factor", 1) + variable.number("add_offset", 0)))
                .toArray();
        double step = at.length < 2 ? 0 : (at[at.length - 1] - at[0]) / (at.length - 1);
        if (step == 0
                || !IntStream.range(0, at.length)
                        .allMatch(i -> Math.abs(at[i] - at[0] - i * step) <= MOST_UNEVENNESS * Math.abs(step))) {
            throw irregular("has no evenly spaced cells along " + variable.name());
        }
        return new Axis(at.length, Math.min(at[0], at[at.length - 1]), Math.abs(step), step < 0);
    }

    private InputException irregular(String what) {
        return new InputException(
                "%1$s %2$s; resample it to a regular grid, as with gdalwarp -t_srs EPSG:4326 NETCDF:%1$s:VARIABLE out.tif",
                name, what);
    }

    private float[][] bands(NetCdfVariable data, Axis x, Axis y, boolean byRows) {
        double count = data.size() / x.cells / y.cells;
        if (count < 1 || count > MOST_BANDS) {
            throw new InputException(
                    "%s has %.0f grids of %s; give from 1 to %d, such as their mean from cdo timmean",
                    name, count, data.name(), MOST_BANDS);
        }
        Limits.CELLS.check(name, data.size());
        Memory.take(name, (Float.BYTES + Double.BYTES) * data.size());
        Object stored = data.values().get();
        DoubleUnaryOperator unpacking = data.unpacking();
        float[][] bands = new float[(int) count][x.cells * y.cells];
        for (int band = 0; band < bands.length; band++) {
            for (int cell = 0; cell < bands[band].length; cell++) {
                int column = x.falls ? x.cells - 1 - cell % x.cells : cell % x.cells;
                int row = y.falls ? cell / x.cells : y.cells - 1 - cell / x.cells;
                int index = band * bands[band].length + (byRows ? row * x.cells + column : column * y.cells + row);
                bands[band][cell] = (float) unpacking.applyAsDouble(NetCdfVariable.at(stored, index));
            }
        }
        return bands;
    }

    private String wkt(NetCdfVariable data) {
        NetCdfVariable mapping = variables.get(data.text("grid_mapping"));
        return Stream.of("crs_wkt", "spatial_ref", "esri_pe_string")
                .map(attribute -> mapping == null ? data.text(attribute) : mapping.text(attribute))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private @Nullable CoordinateReferenceSystem crs(NetCdfVariable data, NetCdfVariable across) {
        String wkt = wkt(data);
        Matcher code = LAST_CODE.matcher(wkt);
        if (!wkt.isEmpty()) {
            return code.find() ? CrsText.fromCode("EPSG:" + code.group(1), name) : CrsText.fromWkt(wkt, name);
        }
        if (across.text("units").startsWith("degree") || across.name().matches("(?i)lon(gitude)?")) {
            return DefaultGeographicCRS.WGS84;
        }
        if (variables.containsKey(data.text("grid_mapping"))) {
            throw new InputException(
                    "%1$s gives its CRS as parameters without crs_wkt; convert it with gdal_translate NETCDF:%1$s:%2$s out.tif",
                    name, data.name());
        }
        return null;
    }
}
