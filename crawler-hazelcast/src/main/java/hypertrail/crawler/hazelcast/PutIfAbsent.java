package hypertrail.crawler.hazelcast;

import com.hazelcast.map.EntryProcessor;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.DataSerializable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a batch of entries where there are none yet, which a map can otherwise do only one at a time. */
@SuppressWarnings("serial") // it travels as DataSerializable, never by Java serialization
final class PutIfAbsent implements EntryProcessor<String, String, String>, DataSerializable {
    private final Map<String, String> slots;

    /** For Hazelcast. */
    PutIfAbsent() {
        this(new HashMap<>());
    }

    PutIfAbsent(Map<String, String> slots) {
        this.slots = slots;
    }

    @Override
    public @Nullable String process(Map.Entry<String, String> entry) {
        if (entry.getValue() == null) {
            entry.setValue(slots.get(entry.getKey()));
        }
        return null;
    }

    @Override
    public void writeData(ObjectDataOutput out) throws IOException {
        out.writeInt(slots.size());
        for (Map.Entry<String, String> slot : slots.entrySet()) {
            out.writeString(slot.getKey());
            out.writeString(slot.getValue());
        }
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            slots.put(in.readString(), in.readString());
        }
    }
}
