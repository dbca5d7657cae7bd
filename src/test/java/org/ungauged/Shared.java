package org.ungauged;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data beside the repository. A test that lacks it is skipped, or fails under {@code CI=true}. */
public final class Shared {
    private Shared() {}

    /** A file or folder under {@code ../shared}. */
    public static Path path(String relative) {
        Path path = Path.of("..", "shared").resolve(relative).toAbsolutePath().normalize();
        require(Files.exists(path), "../shared/" + relative + " is absent");
        return path;
    }

    /** Skips the test, saying why, unless something that CI has is present. */
    public static void require(boolean present, String reason) {
        if (present) {
            return;
        }
        if ("true".equals(System.getenv("CI"))) {
            fail(reason);
        }
        System.out.println("Skipped: " + reason);
        abort(reason);
    }
}
