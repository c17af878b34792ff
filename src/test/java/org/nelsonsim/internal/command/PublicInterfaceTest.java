package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.reading.ScenarioKeys;
import picocli.CommandLine;

/** Holds the classes, commands, flags and keys that users may rely on against their list. */
class PublicInterfaceTest {
    private static final Path LIST = Path.of("docs", "interface.txt");

    private static final List<Class<?>> TYPES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.nelsonsim").stream()
                    .filter(type -> !type.getPackageName().contains(".internal."))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(PublicInterfaceTest::isVisible)
                    .sorted(Comparator.comparing(Class::getName))
                    .toList();

    private static boolean isVisible(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> "is " + parent.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.getName().matches("equals|hashCode|toString")
                        && !(type.isEnum() && member.getName().matches("values|valueOf")))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(line -> line.replace(type.getName() + ".", "").replaceFirst("^public ", ""))
                .sorted();
        String kind = type.isAnnotation()
                ? "annotation"
                : type.isInterface()
                        ? "interface"
                        : Modifier.isFinal(type.getModifiers()) || type.isEnum() ? "final class" : "class";
        return Stream.of(Stream.of(kind), parents, members)
                .flatMap(lines -> lines)
                .map(line -> type.getName() + ": " + line);
    }

    private static List<String> present() {
        Stream<String> java = TYPES.stream()
                .flatMap(PublicInterfaceTest::signatures)
                .map(line -> line.replaceAll("(?<=.)\\b(?:java|org)(?:\\.[a-z]+)+\\.(?=[A-Z])", "")
                        .replace('$', '.'));
        Stream<String> commands = Commands.all().getSubcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .flatMap(command -> command.args().stream()
                        .flatMap(argument -> argument instanceof CommandLine.Model.OptionSpec option
                                ? Stream.of(option.names())
                                : Stream.of(argument.paramLabel()))
                        .map(word -> command.qualifiedName() + " " + word))
                .sorted();
        Stream<String> keys = ScenarioKeys.all().map(key -> "key " + key).sorted();
        return Stream.of(java, commands, keys).flatMap(lines -> lines).toList();
    }

    @Test
    void theInterfaceIsTheListedOne() throws IOException {
        List<String> present = present();
        Path draft = Files.write(Path.of("target", "interface.txt"), present);
        List<String> listed = Files.readAllLines(LIST);

        assertThat(listed)
                .filteredOn(line -> !present.contains(line))
                .as("released, so it must stay")
                .isEmpty();
        assertThat(present)
                .filteredOn(line -> !listed.contains(line))
                .as("hide it, or promise it: copy %s to %s", draft, LIST)
                .isEmpty();
    }

    @Test
    void noSignatureNeedsAnInternalClass() {
        assertThat(TYPES.stream().flatMap(PublicInterfaceTest::signatures))
                .isNotEmpty()
                .noneMatch(line -> line.contains(".internal."));
    }
}
