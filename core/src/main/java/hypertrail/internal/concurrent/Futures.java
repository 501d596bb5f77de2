package hypertrail.internal.concurrent;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Messages;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins futures to callers, carrying errors as they are and cancellation back to where the work is. */
public final class Futures {
    private Futures() {}

    /** The error itself, without the wrappers that futures put around it. */
    public static Throwable cause(Throwable error) {
        Throwable cause = error;
        while ((cause instanceof CompletionException || cause instanceof ExecutionException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** Throws an {@link Error}, and returns anything else in a form that can be thrown. */
    public static RuntimeException unchecked(Throwable error) {
        Throwable cause = cause(error);
        if (cause instanceof Error fatal) {
            throw fatal;
        }
        return cause instanceof RuntimeException runtime
                ? runtime
                : new HypertrailException(Messages.reason(cause), cause);
    }

    /** Waits for the value. An interrupt cancels the work. */
    public static <T> T await(CompletableFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            future.cancel(false);
            throw interrupted(e);
        } catch (ExecutionException e) {
            throw withCallerFrames(unchecked(e));
        }
    }

    /**
     * Adds this thread's frames to one of our errors that arose on another, so that its trace shows who was waiting.
     */
    public static RuntimeException withCallerFrames(RuntimeException error) {
        if (error instanceof HypertrailException) {
            StackTraceElement[] here = new Throwable().getStackTrace();
            error.setStackTrace(Stream.concat(
                            Stream.of(error.getStackTrace()).limit(16),
                            Stream.of(here).skip(1))
                    .toArray(StackTraceElement[]::new));
        }
        return error;
    }

    /** Keeps the thread's interrupt, and returns the error to throw. */
    public static HypertrailException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new HypertrailException("Interrupted while waiting; the requests under way were cancelled", cause);
    }

    /** Starts work, turning an error at the start into a failed future. */
    public static <T> CompletableFuture<T> attempt(Supplier<? extends CompletableFuture<T>> start) {
        try {
            return start.get();
        } catch (Throwable e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** Runs blocking work on a worker. Cancelling the future interrupts it. */
    public static <T> CompletableFuture<T> onWorker(Executor threads, Supplier<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            try {
                return result.complete(work.get());
            } catch (Throwable e) {
                return result.completeExceptionally(e);
            }
        });
        Thread[] completing = new Thread[1];
        result.whenComplete((value, error) -> {
            if (error != null && Thread.currentThread() != completing[0]) {
                task.cancel(true);
            }
        });
        threads.execute(() -> {
            completing[0] = Thread.currentThread();
            task.run();
        });
        return result;
    }

    /** A future for users: it completes on a worker, where their code may block. */
    public static <S, T> CompletableFuture<T> handOver(
            CompletableFuture<S> work, Function<? super S, ? extends T> finish) {
        return relay(work, finish, Threads.callers());
    }

    /** Like {@code thenApply}, except that cancelling the result cancels the work. */
    public static <S, T> CompletableFuture<T> map(CompletableFuture<S> work, Function<? super S, ? extends T> finish) {
        return relay(work, finish, Runnable::run);
    }

    private static <S, T> CompletableFuture<T> relay(
            CompletableFuture<S> work, Function<? super S, ? extends T> finish, Executor executor) {
        CompletableFuture<T> result = new CompletableFuture<>();
        cancelWith(result, work);
        work.whenComplete((value, error) -> executor.execute(() -> {
            try {
                if (error == null) {
                    result.complete(finish.apply(value));
                } else {
                    result.completeExceptionally(cause(error));
                }
            } catch (Throwable e) {
                result.completeExceptionally(e);
            }
        }));
        return result;
    }

    /** Like {@code thenCompose}, except that cancelling the result cancels whichever stage is under way. */
    public static <S, T> CompletableFuture<T> then(
            CompletableFuture<S> first, Function<? super S, CompletableFuture<T>> next) {
        CompletableFuture<T> result = new CompletableFuture<>();
        cancelWith(result, first);
        first.whenComplete((value, error) -> {
            try {
                if (error != null || result.isDone()) {
                    result.completeExceptionally(error != null ? cause(error) : new CancellationException());
                    return;
                }
                CompletableFuture<T> second = next.apply(value);
                if (!second.isDone()) {
                    cancelWith(result, second);
                }
                forward(second, result);
            } catch (Throwable e) {
                result.completeExceptionally(cause(e));
            }
        });
        return result;
    }

    /** Goes on in one of two ways. The handler gets the error itself, and not one that the continuation throws. */
    public static <S, T> CompletableFuture<T> either(
            CompletableFuture<S> work,
            Function<S, CompletableFuture<T>> continuation,
            Function<Throwable, CompletableFuture<T>> handler) {
        CompletableFuture<T> result = new CompletableFuture<>();
        work.whenComplete((value, error) -> {
            try {
                forward(error == null ? continuation.apply(value) : handler.apply(cause(error)), result);
            } catch (Throwable e) {
                result.completeExceptionally(cause(e));
            }
        });
        return result;
    }

    /**
     * Completes one future as another does. Every request passes here several times, mostly with a value that is there
     * already.
     */
    private static <T> void forward(CompletableFuture<T> from, CompletableFuture<T> to) {
        if (from.isDone() && !from.isCompletedExceptionally()) {
            to.complete(from.join());
        } else {
            from.whenComplete((value, error) -> settle(to, value, error));
        }
    }

    /** All values in order. The first failure, or cancelling the result, cancels the rest. */
    public static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> parts) {
        CompletableFuture<List<T>> result = new CompletableFuture<>();
        AtomicInteger open = new AtomicInteger(parts.size());
        for (CompletableFuture<T> part : parts) {
            part.whenComplete((value, error) -> {
                if (error != null) {
                    result.completeExceptionally(cause(error));
                } else if (open.decrementAndGet() == 0) {
                    result.complete(parts.stream().map(CompletableFuture::join).toList());
                }
            });
        }
        if (parts.isEmpty()) {
            result.complete(List.of());
        }
        result.whenComplete((values, error) -> parts.forEach(part -> part.cancel(false)));
        return result;
    }

    /** Completes the future with what another one gave. */
    public static <T> void settle(CompletableFuture<T> future, T value, @Nullable Throwable error) {
        if (error == null) {
            future.complete(value);
        } else {
            future.completeExceptionally(cause(error));
        }
    }

    /** Cancels the work when the result fails first, as it does when it is cancelled or times out. */
    public static void cancelWith(CompletableFuture<?> result, Future<?> work) {
        result.whenComplete((value, error) -> {
            if (error != null) {
                work.cancel(false);
            }
        });
    }
}
