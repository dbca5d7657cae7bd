package org.ungauged.run;

import org.jspecify.annotations.Nullable;

/**
 * An account of the heap that some work will need. All accounts of a JVM draw on one budget, so work that is too
 * large, alone or beside other work, is refused before it takes the memory. Nothing ever waits, so accounts may nest.
 *
 * <p>The amounts are estimates from sizes. The heap in use is not asked for: it counts garbage and caches that would
 * give way, and the same request would then pass or fail by chance.
 */
public final class Memory implements AutoCloseable {
    /** The budget in MB. */
    public static final String PROPERTY = "ungauged.max.memoryMb";

    // Bytes with compressed pointers: a feature with its id and geometry, a boxed value, a JTS coordinate.
    private static final double ROW = 160;
    private static final double VALUE = 32;
    private static final double VERTEX = 44;
    private static final double MB = 1 << 20;
    // The rest is left to the server round us and to the garbage collector.
    private static final double SHARE_OF_A_SERVER = 2.0 / 3;
    private static final String REMEDY =
            "send less, or have the administrator enlarge the heap, as with JAVA_OPTS=-Xmx8g";
    private static final ThreadLocal<@Nullable Memory> CURRENT = new ThreadLocal<>();
    /** Holds the sum of all accounts, and is the lock of each. */
    private static final Memory ALL = new Memory(null, null, 0);

    private final @Nullable Memory outer;
    private final @Nullable Memory replaced;
    private final double budget;
    private long bytes;
    private volatile @Nullable InputException refusal;

    private Memory(@Nullable Memory outer, @Nullable Memory replaced, double budget) {
        this.budget = budget;
        this.outer = outer;
        this.replaced = replaced;
    }

    /** Opens the account that this thread draws on until it is closed, as part of any that is open. */
    public static Memory open() {
        return within(CURRENT.get());
    }

    /** The same, as part of an account that was handed over. */
    public static Memory within(@Nullable Memory outer) {
        return enter(outer, outer == null ? budget(SHARE_OF_A_SERVER) : outer.budget);
    }

    /** Opens an account for work that has the JVM to itself. */
    public static Memory alone() {
        return enter(null, budget(1));
    }

    private static Memory enter(@Nullable Memory outer, double budget) {
        var account = new Memory(outer, CURRENT.get(), budget);
        CURRENT.set(account);
        return account;
    }

    /** Moves what this thread's account holds to one of no thread, which the caller has to close. */
    public static Memory handOver() {
        var held = new Memory(null, null, budget(SHARE_OF_A_SERVER));
        Memory account = CURRENT.get();
        synchronized (ALL) {
            if (account != null) {
                held.bytes = account.bytes;
                account.bytes = 0;
            }
        }
        return held;
    }

    /** Books features that are about to be made. Values and vertices are those of all rows together. */
    public static void takeFeatures(String input, double rows, double values, double vertices) {
        take(input, ofFeatures(rows, values, vertices));
    }

    /** The bytes of features. */
    public static double ofFeatures(double rows, double values, double vertices) {
        return ROW * rows + VALUE * values + VERTEX * vertices;
    }

    /**
     * Books memory that is about to be taken, until this thread's account closes. Without an account it only checks
     * that so much is free. Scratch space that is taken again and again is booked once, or in an account of its own.
     *
     * @param input what the refusal blames
     */
    public static void take(String input, double bytes) {
        try {
            take(bytes);
        } catch (InputException e) {
            throw e.in(input);
        }
    }

    /** The same, for code that does not know the input. */
    public static void take(double bytes) {
        Memory account = CURRENT.get();
        if (account == null) {
            check(bytes);
        } else {
            account.book(bytes);
        }
    }

    /** Refuses an amount that is not free now, and books nothing.  */
    public static void check(double bytes) {
        try (Memory passing = open()) {
            passing.book(bytes);
        }
    }

    /** The bytes that all accounts hold now. */
    public static long booked() {
        synchronized (ALL) {
            return ALL.bytes;
        }
    }

    /** The refusal of work that has run out of memory, although it had booked what it foresaw. */
    public static InputException exhausted() {
        return new InputException(
                        "The run needs more than the %d MB of the heap; %s",
                        Runtime.getRuntime().maxMemory() >> 20, REMEDY)
                .as(Failure.LIMIT);
    }

    /** Runs a step of some work on another thread, with the account of that work. */
    static void as(@Nullable Memory account, Runnable step) {
        Memory own = CURRENT.get();
        use(account);
        try {
            step.run();
        } finally {
            use(own);
        }
    }

    static @Nullable Memory current() {
        return CURRENT.get();
    }

    /** Repeats a refusal that the work caught and went round, since no result may depend on the load. */
    public void requireGranted() {
        InputException earlier = refusal;
        if (earlier != null) {
            throw new InputException(earlier, "%s", earlier.getMessage());
        }
    }

    @Override
    public void close() {
        release();
        if (equals(CURRENT.get())) {
            use(replaced);
        }
    }

    private void book(double more) {
        requireGranted();
        synchronized (ALL) {
            if (ALL.bytes + more <= budget) {
                bytes += (long) more;
                ALL.bytes += (long) more;
                return;
            }
            double need = more;
            for (Memory account = this; account != null; account = account.outer) {
                need += account.bytes;
            }
            InputException refused = refuse(need);
            // Released at once, or work that grows beside this would be refused too.
            for (Memory account = this; account != null; account = account.outer) {
                account.refusal = refused;
                account.release();
            }
            throw refused;
        }
    }

    private InputException refuse(double need) {
        return need <= budget
                ? new InputException("other runs hold the memory that this one needs; try again when they have ended")
                        .as(Failure.BUSY)
                : new InputException(
                                "the run needs at least %.0f MB of memory, and may take %.0f MB; %s",
                                Math.ceil(need / MB), Math.floor(budget / MB), REMEDY)
                        .as(Failure.LIMIT);
    }

    private void release() {
        synchronized (ALL) {
            ALL.bytes -= bytes;
            bytes = 0;
        }
    }

    private static void use(@Nullable Memory account) {
        if (account == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(account);
        }
    }

    private static double budget(double share) {
        return MB * Limits.setting(PROPERTY, (int) (Runtime.getRuntime().maxMemory() / MB * share));
    }
}
