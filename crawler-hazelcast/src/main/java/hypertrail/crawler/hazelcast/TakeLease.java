package hypertrail.crawler.hazelcast;

import static java.util.Objects.requireNonNull;

import com.hazelcast.map.EntryProcessor;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.DataSerializable;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives an entry to a crawler, unless a living one holds it, and answers with the entry as it then is. */
@SuppressWarnings("serial") // it travels as DataSerializable, never by Java serialization
final class TakeLease implements EntryProcessor<String, String, String>, DataSerializable {
    private String taker;
    private String gone;

    /** For Hazelcast. */
    TakeLease() {
        this("", Set.of());
    }

    TakeLease(String taker, Set<String> gone) {
        this.taker = taker;
        this.gone = " " + String.join(" ", gone) + " ";
    }

    @Override
    public @Nullable String process(Map.Entry<String, String> entry) {
        Slot slot = entry.getValue() == null ? null : Slot.parse(entry.getValue());
        if (slot != null && (slot.holder().isEmpty() || gone.contains(" " + slot.holder() + " "))) {
            entry.setValue(new Slot(taker, slot.depth(), slot.from()).text());
        }
        return entry.getValue();
    }

    @Override
    public void writeData(ObjectDataOutput out) throws IOException {
        out.writeString(taker);
        out.writeString(gone);
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {
        taker = requireNonNull(in.readString());
        gone = requireNonNull(in.readString());
    }
}
