package hypertrail.interop.rental;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A plain Spring MVC server with ids and no links, whose OpenAPI document springdoc writes. Its lists page in silence. */
@SpringBootConfiguration
@EnableAutoConfiguration
@RestController
public class Rental {
    public record Bike(int id, String model, int stationId) {}

    public record Station(int id, String town) {}

    public record Ride(int minutes) {}

    private final Map<Integer, Bike> bikes = new ConcurrentSkipListMap<>();

    Rental() {
        IntStream.rangeClosed(1, 25).forEach(id -> bikes.put(id, new Bike(id, "Model " + id, 1 + id % 2)));
    }

    @GetMapping("/bikes")
    public List<Bike> bikes(
            @RequestParam(name = "page", defaultValue = "0") int page,
            @RequestParam(name = "size", defaultValue = "10") int size) {
        return bikes.values().stream().skip((long) page * size).limit(size).toList();
    }

    @PostMapping("/bikes")
    public ResponseEntity<Bike> add(@RequestBody Map<String, String> given) {
        Bike bike = new Bike(100, given.get("model"), 1);
        bikes.put(bike.id(), bike);
        return ResponseEntity.status(201).body(bike);
    }

    @GetMapping("/bikes/{bikeId}")
    public ResponseEntity<Bike> bike(@PathVariable("bikeId") int id) {
        return ResponseEntity.ofNullable(bikes.get(id));
    }

    @DeleteMapping("/bikes/{bikeId}")
    public ResponseEntity<Void> remove(@PathVariable("bikeId") int id) {
        bikes.remove(id);
        return ResponseEntity.noContent().build();
    }

    @GetMapping("/bikes/{bikeId}/rides")
    public List<Ride> rides(@PathVariable("bikeId") int id) {
        return List.of(new Ride(id), new Ride(2 * id));
    }

    @GetMapping("/stations/{stationId}")
    public Station station(@PathVariable("stationId") int id) {
        return new Station(id, id == 1 ? "Ghent" : "Lille");
    }

    public static ConfigurableApplicationContext start() {
        return SpringApplication.run(
                Rental.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.data.rest.base-path=/unused",
                "--spring.main.banner-mode=off",
                "--logging.level.root=error");
    }
}
