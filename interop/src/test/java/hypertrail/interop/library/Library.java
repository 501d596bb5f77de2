package hypertrail.interop.library;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.afford;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.linkTo;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.methodOn;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.query.Param;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.hateoas.EntityModel;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A Spring Data REST server with 3 authors, the last without books, and 45 books, beside one HAL-FORMS controller. */
@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
public class Library {
    @RepositoryRestResource
    public interface Authors extends JpaRepository<Author, Long> {}

    @RepositoryRestResource
    public interface Books extends JpaRepository<Book, Long> {
        @RestResource(rel = "byTitle")
        Page<Book> findByTitleContaining(@Param("word") String word, Pageable pageable);
    }

    public record Loan(String reader, int days) {}

    @RestController
    public static class Desk {
        @GetMapping("/desk")
        public EntityModel<Map<String, String>> desk() {
            return EntityModel.of(
                    Map.of("state", "open"),
                    linkTo(methodOn(Desk.class).desk())
                            .withSelfRel()
                            .andAffordance(afford(methodOn(Desk.class).lend(null))));
        }

        @PostMapping("/desk/loans")
        public EntityModel<Loan> lend(@RequestBody Loan loan) {
            return EntityModel.of(loan);
        }
    }

    public static ConfigurableApplicationContext start() {
        ConfigurableApplicationContext context = SpringApplication.run(
                Library.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.data.rest.base-path=/api",
                "--springdoc.api-docs.enabled=false",
                "--spring.main.banner-mode=off",
                "--logging.level.root=error");
        List<Author> authors = Stream.of("Hamsun", "Vesaas", "Sandel")
                .map(name -> {
                    Author author = new Author();
                    author.name = name;
                    return context.getBean(Authors.class).save(author);
                })
                .toList();
        for (int number = 1; number <= 45; number++) {
            Book book = new Book();
            book.title = (number % 2 == 0 ? "Sea & sky " : "Soil ") + number;
            book.pages = number;
            book.author = authors.get(number % 2);
            context.getBean(Books.class).save(book);
        }
        return context;
    }
}
