package org.ungauged.host.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** The command line as a program, with a probe that gives back its layers. */
final class ProbeMain {
    static final String STALLED = "stalled";

    private ProbeMain() {}

    public static void main(String[] arguments) {
        Libraries.configure();
        System.exit(Main.execute(
                new ProbeFactory((inputs, listener) -> echo(inputs)), Terminal.ofThisProgram(), arguments));
    }

    private static Map<String, Object> echo(Map<String, Object> inputs) {
        Map<String, Object> outputs = new HashMap<>();
        outputs.put("result", inputs.get("gauges"));
        if (inputs.get("rasters") instanceof List<?> rasters) {
            outputs.put("depth", rasters.get(0));
        }
        if ("stall".equals(inputs.get("value"))) {
            outputs.put("chart", new EndlessDocument());
        }
        return outputs;
    }

    /** Holds a run up after its first output has been written. */
    private static final class EndlessDocument {
        @Override
        public String toString() {
            System.out.println(STALLED);
            while (true) {
                LockSupport.park();
            }
        }
    }
}
