package org.fractalfmm.spark.job;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;

/** Counts the bytes that Spark shuffles for the exchanges of a sum. */
final class ExchangedBytes extends SparkListener implements AutoCloseable {
  /** As long as Spark itself waits for its events. */
  private static final int PATIENCE_SECONDS = 10;

  private final SparkContext context;
  private final Set<Integer> exchanging = ConcurrentHashMap.newKeySet();
  private final AtomicLong bytes = new AtomicLong();
  private final CountDownLatch heardAll = new CountDownLatch(1);

  /** Follows a sum's own events. */
  private static final class SumEnded implements SparkListenerEvent {
    @Override
    public boolean logEvent() {
      return false;
    }
  }

  private ExchangedBytes(SparkContext context) {
    this.context = context;
  }

  /** Listens on a queue of its own, where no other listener can hold it up. */
  static ExchangedBytes listen(SparkContext context) {
    ExchangedBytes listener = new ExchangedBytes(context);
    context.listenerBus().addToQueue(listener, "fmm");
    return listener;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    if (stage.properties() != null
        && "fmm apply".equals(stage.properties().getProperty("spark.job.description"))) {
      exchanging.add(stage.stageInfo().stageId());
    }
  }

  @Override
  public void onStageCompleted(SparkListenerStageCompleted stage) {
    if (exchanging.contains(stage.stageInfo().stageId())) {
      bytes.addAndGet(stage.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
    }
  }

  @Override
  public void onOtherEvent(SparkListenerEvent event) {
    if (event instanceof SumEnded) {
      heardAll.countDown();
    }
  }

  /** The count so far. If Spark has dropped events it is too low, which must not fail a sum. */
  long total(Consumer<String> notices) {
    context.listenerBus().post(new SumEnded());
    if (!Uninterruptibles.awaitUninterruptibly(heardAll, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      notices.accept(
          "some of Spark's events did not arrive, so the bytes exchanged may be too few");
    }
    return bytes.get();
  }

  @Override
  public void close() {
    context.removeSparkListener(this);
  }
}
