package org.ungauged.process;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.ungauged.model.StoredModel;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** Stands round every run, whoever calls it: gives it an account of memory, and refuses what proves too much for it. */
final class Guard {
    private Guard() {}

    static Map<String, Object> run(Map<String, Object> inputs, Supplier<Map<String, Object>> work) {
        try (Memory account = Memory.open()) {
            Map<String, Object> outputs = work.get();
            account.requireGranted();
            return outputs;
        } catch (InputException | InputRefusedException | CancellationException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            if (ExceptionUtils.indexOfType(e, OutOfMemoryError.class) >= 0) {
                throw Memory.exhausted();
            }
            // Entries that are each in range can still contradict each other, in more ways than can be listed.
            if (isOurs(e) && hasUnvouchedModel(inputs)) {
                InputException damaged = Json.damaged("its entries do not fit together");
                damaged.addSuppressed(e);
                throw damaged;
            }
            throw e;
        }
    }

    private static boolean hasUnvouchedModel(Map<String, Object> inputs) {
        return Stream.of(inputs.get("model"), inputs.get("models"))
                .flatMap(given -> given instanceof Collection<?> several ? several.stream() : Stream.of(given))
                .anyMatch(model -> model instanceof String text && !StoredModel.isVouchedFor(text));
    }

    /** As opposed to what a listener throws, such as GeoServer's exception for its time limit. */
    private static boolean isOurs(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .noneMatch(link -> link.getClass().getName().startsWith("org.geoserver."));
    }
}
