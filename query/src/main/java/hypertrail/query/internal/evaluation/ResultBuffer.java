package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.Node;
import hypertrail.internal.concurrent.Cursor;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Pump;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Resource;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Holds results until a stream or subscriber takes them. When it is full, the run rests. */
public final class ResultBuffer implements QueryRun.Sink, Cursor<Node> {
    /** In results, plus the kilobytes of the documents behind them. */
    private static final int WINDOW = 2048;

    private record Slot(Resource result, int weight) {}

    private final QueryRun run;
    private final Queue<Slot> slots = new ConcurrentLinkedQueue<>();
    private final AtomicLong backlog = new AtomicLong();
    private final Semaphore news = new Semaphore(0);
    private Runnable signal = news::release;
    private boolean unsignalled;
    private boolean started;
    private long taken;
    private volatile @Nullable Throwable failure;
    private volatile boolean ended;
    private volatile boolean closed;

    public ResultBuffer(QueryPlan plan, Session session) {
        this.run = new QueryRun(plan, plan.loader(session, false), new UnknownNames(), QueryRun.Role.THROWING, this);
    }

    public static Flow.Publisher<Node> publisher(QueryPlan plan, Hypertrail api) {
        return subscriber -> {
            ResultBuffer outbox = new ResultBuffer(plan, api.begin());
            Pump<Node> pump = outbox.new Delivery();
            outbox.signal = pump::wake;
            pump.subscribe(requireNonNull(subscriber));
        };
    }

    @Override
    public void accept(Resource result, int weight) {
        backlog.addAndGet(weight);
        slots.add(new Slot(result, weight));
        unsignalled = true;
    }

    @Override
    public long room() {
        return WINDOW - backlog.get();
    }

    @Override
    public void paused() {
        if (unsignalled) {
            unsignalled = false;
            signal.run();
        }
    }

    @Override
    public void ended(List<StepProblem> problems, @Nullable Throwable error) {
        failure = error;
        ended = true;
        signal.run();
    }

    /** Room is given back in large pieces, and whenever the reader has caught up. */
    private @Nullable Node take() {
        if (!started) {
            started = true;
            run.proceed();
        }
        Slot slot = slots.poll();
        taken += slot == null ? 0 : slot.weight;
        if (taken > 0 && (slot == null || taken >= WINDOW / 2)) {
            backlog.addAndGet(-taken);
            taken = 0;
            run.proceed();
        }
        return slot == null ? null : slot.result;
    }

    private boolean isFinished() {
        if (!ended || !slots.isEmpty()) {
            return false;
        }
        Throwable error = failure;
        if (error != null && !closed) {
            throw Futures.withCallerFrames(Futures.unchecked(error));
        }
        return true;
    }

    @Override
    public @Nullable Node next() {
        if (!started) {
            run.session.checkMayBlock();
        }
        while (!closed) {
            Node result = take();
            if (result != null || isFinished()) {
                return result;
            }
            try {
                news.acquire();
                news.drainPermits();
            } catch (InterruptedException e) {
                throw Futures.interrupted(e);
            }
        }
        return null;
    }

    @Override
    public void close() {
        closed = true;
        run.cancel();
        news.release();
    }

    private final class Delivery extends Pump<Node> {
        Delivery() {
            super(Threads.callers());
        }

        @Override
        protected @Nullable Node poll() {
            return take();
        }

        @Override
        protected boolean isExhausted() {
            return isFinished();
        }

        @Override
        protected void release() {
            close();
        }
    }
}
