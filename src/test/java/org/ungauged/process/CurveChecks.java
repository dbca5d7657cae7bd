package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.ungauged.Rows;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.TransferMethod;

/** What holds for any transferred curves. */
final class CurveChecks {
    private CurveChecks() {}

    static List<TransferMethod> methods(CurveKind kind) {
        return Arrays.stream(TransferMethod.values())
                .filter(method -> method.suits(kind))
                .toList();
    }

    /** No value is missing or negative, the band holds the curve, and nothing rises along a duration curve. */
    static void assertSound(Rows result) {
        List<String> ids = result.texts("id");
        boolean falling = result.get(0).values().containsKey("exceeded");
        double[][] curves = {
            new double[ids.size()], result.numbers("lower"), result.numbers("q"), result.numbers("upper")
        };
        for (int row = 0; row < ids.size(); row++) {
            boolean continued = falling && row > 0 && ids.get(row).equals(ids.get(row - 1));
            for (int k = 1; k < curves.length; k++) {
                assertThat(curves[k][row])
                        .isBetween(curves[k - 1][row], continued ? curves[k][row - 1] : Double.MAX_VALUE);
            }
        }
    }
}
