package org.ungauged.host.files;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.FixedPoint;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** The variables in the root group of a NetCDF-4 file, which is HDF5 with datasets for its dimensions. */
final class NetCdf4 {
    // The library tells of every file that it opens. A logger keeps its level only while it is held.
    private static final Logger LOG = Logger.getLogger("io.jhdf");

    static {
        LOG.setLevel(Level.OFF);
    }

    private NetCdf4() {}

    /** Links are not followed, since they can lead to other files. */
    static List<NetCdfVariable> variables(ByteBuffer bytes) {
        List<Dataset> datasets = HdfFile.fromByteBuffer(bytes).getChildren().values().stream()
                .filter(node -> !node.isLink() && node instanceof Dataset)
                .map(Dataset.class::cast)
                .toList();
        Map<Long, String> names = new HashMap<>();
        datasets.forEach(dataset -> names.put(dataset.getAddress(), dataset.getName()));
        return datasets.stream()
                .map(dataset -> variable(dataset, names))
                // A dimension without coordinates is still a dataset, of zeros.
                .filter(variable -> !variable.text("NAME").startsWith("This is a netCDF dimension but not"))
                .toList();
    }

    private static NetCdfVariable variable(Dataset dataset, Map<Long, String> names) {
        Map<String, Object> attributes = new HashMap<>();
        List<String> dimensions = List.of(dataset.getName());
        for (Attribute attribute : dataset.getAttributes().values()) {
            if (attribute.isEmpty() || attribute.getName().equals("REFERENCE_LIST")) {
                continue;
            }
            Object data = attribute.getData();
            if (attribute.getName().equals("DIMENSION_LIST")) {
                dimensions = Stream.of((Object[]) data)
                        .map(addresses -> names.getOrDefault(((long[]) addresses)[0], ""))
                        .toList();
            } else if (data instanceof String || data instanceof String[]) {
                attributes.put(attribute.getName(), data instanceof String[] texts ? String.join(" ", texts) : data);
            } else if (data instanceof Number number) {
                attributes.put(attribute.getName(), new double[] {number.doubleValue()});
            } else if (data.getClass().isArray() && (data instanceof Number[] || !(data instanceof Object[]))) {
                attributes.put(attribute.getName(), NetCdfVariable.doubles(data));
            }
        }
        int[] shape = dataset.getDimensions();
        return new NetCdfVariable(
                dataset.getName(),
                dimensions.size() == shape.length ? dimensions : Collections.nCopies(shape.length, ""),
                shape,
                attributes,
                dataset.getDataType() instanceof FixedPoint type && type.isSigned() ? Byte.SIZE * type.getSize() : 0,
                dataset::getDataFlat);
    }
}
