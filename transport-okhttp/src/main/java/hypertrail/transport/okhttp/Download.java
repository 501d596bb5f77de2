package hypertrail.transport.okhttp;

import java.io.IOException;
import java.io.InputStream;
import okhttp3.Call;

/** A response body that can be closed from another thread than the one reading it, which Okio's cannot. */
final class Download extends InputStream {
    private final okhttp3.Response response;
    private final InputStream bytes;
    private final Call call;
    private final Runnable onClose;
    private volatile boolean ended;

    Download(okhttp3.Response response, Call call, Runnable onClose) {
        this.response = response;
        this.bytes = response.body().byteStream();
        this.call = call;
        this.onClose = onClose;
        this.ended = response.body().contentLength() == 0;
    }

    @Override
    public synchronized int read() throws IOException {
        int next = bytes.read();
        ended = next < 0;
        return next;
    }

    @Override
    public synchronized int read(byte[] into, int offset, int length) throws IOException {
        int count = bytes.read(into, offset, length);
        ended = count < 0;
        return count;
    }

    @Override
    public void close() {
        if (!ended) {
            // Frees a reader that is blocked, and spares the download of the rest.
            call.cancel();
        }
        synchronized (this) {
            response.close();
        }
        onClose.run();
    }
}
