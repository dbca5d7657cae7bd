package org.ungauged.host.files;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The variables of a NetCDF file in the classic format, or in its variants with 64-bit offsets or sizes. */
final class NetCdfClassic {
    private static final int TEXT = 2;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;
    private static final int WIDE_SIZES = 5;
    /** By the number of a type. Those from 7 to 9 and 11 are unsigned. */
    private static final int[] BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

    private final ByteBuffer file;
    private final int version;
    private final List<String> dimensions = new ArrayList<>();
    private final List<Integer> lengths = new ArrayList<>();
    /** The bytes of one record of each variable that grows, as the records of all are interleaved. */
    private final List<Long> slabs = new ArrayList<>();

    private NetCdfClassic(ByteBuffer file) {
        this.file = file;
        version = file.getInt() & 0xFF;
    }

    static List<NetCdfVariable> variables(ByteBuffer file) {
        return new NetCdfClassic(file).read();
    }

    private List<NetCdfVariable> read() {
        int records = count();
        for (int left = list(); left > 0; left--) {
            dimensions.add(text(count()));
            lengths.add(count());
        }
        attributes();
        List<NetCdfVariable> variables = new ArrayList<>();
        for (int left = list(); left > 0; left--) {
            variables.add(variable(records));
        }
        return variables;
    }

    private NetCdfVariable variable(int records) {
        String name = text(count());
        int[] ids = IntStream.range(0, within(count())).map(i -> count()).toArray();
        Map<String, Object> attributes = attributes();
        int type = file.getInt();
        file.position(file.position() + (version == WIDE_SIZES ? Long.BYTES : Integer.BYTES));
        long start = version == 1 ? file.getInt() : file.getLong();
        int[] shape = IntStream.of(ids).map(lengths::get).toArray();
        boolean grows = shape.length > 0 && shape[0] == 0;
        long each = IntStream.of(shape).skip(grows ? 1 : 0).asLongStream().reduce(1, Math::multiplyExact);
        if (grows) {
            shape[0] = records;
            slabs.add(each * BYTES[type]);
        }
        return new NetCdfVariable(
                name,
                IntStream.of(ids).mapToObj(dimensions::get).toList(),
                shape,
                attributes,
                type < FLOAT ? Byte.SIZE * BYTES[type] : 0,
                () -> values(type, start, grows ? records : 1, within(each)));
    }

    private double[] values(int type, long start, int records, int each) {
        // Slabs are padded to four bytes, unless there is only one.
        long stride = slabs.size() == 1
                ? slabs.get(0)
                : slabs.stream().mapToLong(NetCdfClassic::padded).sum();
        double[] values = new double[within((long) records * each)];
        for (int i = 0; i < values.length; i++) {
            if (i % each == 0) {
                file.position(within(start + i / each * stride));
            }
            values[i] = number(type);
        }
        return values;
    }

    private Map<String, Object> attributes() {
        Map<String, Object> attributes = new HashMap<>();
        for (int left = list(); left > 0; left--) {
            String name = text(count());
            int type = file.getInt();
            int count = within(count());
            attributes.put(
                    name,
                    type == TEXT
                            ? text(count)
                            : IntStream.range(0, count)
                                    .mapToDouble(i -> number(type))
                                    .toArray());
            file.position((int) padded(file.position()));
        }
        return attributes;
    }

    private double number(int type) {
        return switch (type) {
            case 1 -> file.get();
            case 3 -> file.getShort();
            case 4 -> file.getInt();
            case FLOAT -> file.getFloat();
            case DOUBLE -> file.getDouble();
            case 7 -> Byte.toUnsignedInt(file.get());
            case 8 -> Short.toUnsignedInt(file.getShort());
            case 9 -> (double) Integer.toUnsignedLong(file.getInt());
            case 10 -> (double) file.getLong();
            case 11 -> Double.parseDouble(Long.toUnsignedString(file.getLong()));
            default -> throw new IllegalArgumentException("it has values that are no numbers");
        };
    }

    /** The length of a list, after the tag that says what it is of. */
    private int list() {
        file.getInt();
        return within(count());
    }

    private int count() {
        long count = version == WIDE_SIZES ? file.getLong() : file.getInt();
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("it states an impossible size");
        }
        return (int) count;
    }

    private int within(long size) {
        if (size < 0 || size > file.limit()) {
            throw new IllegalArgumentException("it is cut short");
        }
        return (int) size;
    }

    private String text(int length) {
        byte[] bytes = new byte[within(length)];
        file.get(bytes).position((int) padded(file.position()));
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static long padded(long bytes) {
        return (bytes + 3) & -4;
    }
}
