package org.ungauged.host.cli;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** One line on a terminal, redrawn in place and wiped at the end. Any thread may report to it. */
final class ProgressBar extends NullProgressListener implements AutoCloseable {
    private static final int BAR_WIDTH = 24;
    // A line that wraps cannot be redrawn, so the whole stays within 80 columns.
    private static final int TASK_WIDTH = 46;

    private final Terminal terminal;
    private String task = "";
    private int percent;
    private String drawn = "";

    ProgressBar(Terminal terminal) {
        this.terminal = terminal;
    }

    synchronized void show(String running) {
        task = StringUtils.abbreviate(StringUtils.normalizeSpace(running), TASK_WIDTH);
        draw();
    }

    @Override
    public void setTask(InternationalString running) {
        show(running.toString());
    }

    @Override
    public synchronized void progress(float done) {
        // Reports from several threads may overtake each other.
        percent = Math.max(percent, Math.min(100, (int) done));
        draw();
    }

    @Override
    public synchronized float getProgress() {
        return percent;
    }

    @Override
    public synchronized void close() {
        if (!drawn.isEmpty()) {
            terminal.err().print("\r" + " ".repeat(drawn.length()) + "\r");
            terminal.err().flush();
            drawn = "";
        }
    }

    private void draw() {
        if (!terminal.interactive()) {
            return;
        }
        String bar = StringUtils.rightPad("#".repeat(percent * BAR_WIDTH / 100), BAR_WIDTH, '-');
        String line = String.format(Locale.ROOT, "[%s] %3d%% %s", bar, percent, StringUtils.rightPad(task, TASK_WIDTH));
        if (!line.equals(drawn)) {
            terminal.err().print("\r" + line);
            terminal.err().flush();
            drawn = line;
        }
    }
}
