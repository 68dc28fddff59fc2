package org.poissonkit.packaging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user's program can name, as sorted lines of the form {@code type#member: declaration}: the
 * public and protected types and members outside {@code internal} packages.
 */
final class PublicApi {
  private static final int SHOWN =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  /** Every object has these, whether its class overrides them or not. */
  private static final Set<String> OF_OBJECT =
      Set.of("equals(java.lang.Object)", "hashCode()", "toString()");

  private static final Set<Class<?>> IMPLIED = Set.of(Object.class, Record.class, Enum.class);

  private PublicApi() {}

  /** The modules that have code and are installed. */
  static List<Path> shippedModules() throws IOException {
    List<Path> modules = new ArrayList<>();
    for (String module : MavenBuild.modules()) {
      Path folder = MavenBuild.ROOT.resolve(module);
      if (Files.isDirectory(folder.resolve("src/main/java"))
          && !Files.readString(folder.resolve("pom.xml")).contains("<maven.install.skip>true")) {
        modules.add(folder);
      }
    }
    return modules;
  }

  /** The source files of those modules, outside {@code internal} packages. */
  static List<Path> sources() throws IOException {
    return shippedModules().stream()
        .flatMap(
            module -> list(module.resolve("src/main/java"), Integer.MAX_VALUE, ".java").stream())
        .filter(file -> !isInternal(className(file)))
        .toList();
  }

  private static List<Path> list(Path folder, int depth, String ending) {
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String className(Path source) {
    String path = source.toString().replaceAll("[/\\\\]", ".");
    return path.replaceFirst(".*\\.src\\.main\\.java\\.(.*)\\.java$", "$1");
  }

  /** The lines of the shipped modules. Their sources name the classes, so no stale one counts. */
  static List<String> shipped() throws IOException {
    return of(
        sources().stream()
            .filter(file -> !file.getFileName().toString().endsWith("-info.java"))
            .map(file -> load(className(file)))
            .toArray(Class<?>[]::new));
  }

  static Class<?> load(String name) {
    try {
      return Class.forName(name, false, PublicApi.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(name + " must be on the class path of these tests", e);
    }
  }

  /** The lines of some types, and of those nested in them. */
  static List<String> of(Class<?>... types) {
    return Stream.of(types).flatMap(PublicApi::lines).distinct().sorted().toList();
  }

  /** Whether a user may name a type. */
  static boolean isExported(Class<?> type) {
    return isVisible(type.getModifiers())
        && !isInternal(type.getName())
        && (type.getDeclaringClass() == null || isExported(type.getDeclaringClass()));
  }

  private static boolean isInternal(String className) {
    return className.contains(".internal.");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<String> lines(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return Stream.of();
    }
    List<String> lines = new ArrayList<>(List.of(": " + declaration(type)));
    supertypes(type).forEach(parent -> lines.add(": extends " + parent));
    members(type).forEach((name, member) -> lines.add("#" + name + ": " + declaration(member)));
    return Stream.concat(
        lines.stream().map(type.getName()::concat),
        Stream.of(type.getDeclaredClasses()).flatMap(PublicApi::lines));
  }

  private static String declaration(Class<?> type) {
    String variables = variables(type.getTypeParameters());
    String access = Modifier.toString(type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED));
    String sealed = type.isSealed() ? "sealed" : "";
    if (type.isRecord()) {
      // The names fix the order of components that have the same type.
      Stream<String> names = Stream.of(type.getRecordComponents()).map(part -> part.getName());
      return words(access, "record", variables, names.collect(Collectors.joining(", ", "(", ")")));
    }
    if (type.isEnum() || type.isAnnotation()) {
      return words(access, type.isEnum() ? "enum" : "@interface");
    }
    return type.isInterface()
        ? words(access, sealed, "interface", variables)
        : words(Modifier.toString(type.getModifiers() & SHOWN), sealed, "class", variables);
  }

  /** The direct supertypes as declared, and the others by name. Users cannot see a hidden one. */
  private static Stream<String> supertypes(Class<?> type) {
    List<Type> direct = new ArrayList<>(List.of(type.getGenericInterfaces()));
    direct.add(type.isInterface() ? Object.class : type.getGenericSuperclass());
    return ancestry(type)
        .skip(1)
        .filter(parent -> !type.isEnum() || isOurs(parent))
        .filter(parent -> isVisible(parent.getModifiers()) && !IMPLIED.contains(parent))
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent.getName()),
                    direct.stream()
                        .map(Type::getTypeName)
                        .filter(name -> name.startsWith(parent.getName() + "<"))));
  }

  /** A type, its superclasses, and then their interfaces. */
  private static Stream<Class<?>> ancestry(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> parent = type; parent != null; parent = parent.getSuperclass()) {
      all.add(parent);
    }
    for (int n = 0; n < all.size(); n++) {
      all.addAll(List.of(all.get(n).getInterfaces()));
    }
    return all.stream().distinct();
  }

  static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("org.poissonkit.");
  }

  /**
   * Inherited members are listed too, so that one may move to a supertype, and so that a new
   * supertype shows the abstract methods that it brings.
   */
  private static Map<String, Member> members(Class<?> type) {
    Map<String, Member> members = new LinkedHashMap<>();
    Stream.<Member[]>of(type.getDeclaredConstructors(), type.getFields(), type.getMethods())
        .flatMap(Arrays::stream)
        .filter(member -> !member.isSynthetic())
        .forEach(member -> members.merge(name(member), member, PublicApi::narrower));
    // Those that are protected, or that come from a hidden class by a bridge.
    ancestry(type)
        .filter(parent -> !parent.isInterface())
        .flatMap(
            parent -> Stream.<Member[]>of(parent.getDeclaredFields(), parent.getDeclaredMethods()))
        .flatMap(Arrays::stream)
        .filter(member -> !member.isSynthetic())
        .forEach(member -> members.putIfAbsent(name(member), member));
    members.keySet().removeAll(OF_OBJECT);
    members.values().removeIf(member -> !isVisible(member.getModifiers()));
    members
        .values()
        .removeIf(
            member ->
                !isOurs(member.getDeclaringClass()) && !Modifier.isAbstract(member.getModifiers()));
    return members;
  }

  /** Of two methods that differ in their result alone, the one that a call resolves to. */
  private static Member narrower(Member one, Member other) {
    return one.getDeclaringClass().isAssignableFrom(other.getDeclaringClass()) ? other : one;
  }

  private static String name(Member member) {
    if (!(member instanceof Executable executable)) {
      return member.getName();
    }
    String parameters = join(executable.getGenericParameterTypes(), ", ");
    return (member instanceof Method ? member.getName() : "new")
        + "("
        + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")";
  }

  private static String declaration(Member member) {
    String modifiers = Modifier.toString(member.getModifiers() & SHOWN);
    if (member instanceof Field field) {
      return field.isEnumConstant()
          ? "enum constant"
          : words(modifiers, field.getGenericType().getTypeName(), constant(field));
    }
    Executable executable = (Executable) member;
    String thrown = join(executable.getGenericExceptionTypes(), ", ");
    return words(
        modifiers,
        variables(executable.getTypeParameters()),
        member instanceof Method method ? method.getGenericReturnType().getTypeName() : "",
        thrown.isEmpty() ? "" : "throws " + thrown);
  }

  /** The compiler copies such a value into the user's classes. */
  private static String constant(Field field) {
    int fixed = Modifier.STATIC | Modifier.FINAL;
    if ((field.getModifiers() & fixed) != fixed
        || !(field.getType().isPrimitive() || field.getType() == String.class)) {
      return "";
    }
    try {
      field.setAccessible(true);
      return "= " + Objects.toString(field.get(null)).replace("\n", "\\n").stripTrailing();
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(one -> one.getName() + " extends " + join(one.getBounds(), " & "))
            .map(one -> one.replaceFirst(" extends java.lang.Object$", ""))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static String join(Type[] types, String between) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(between));
  }

  private static String words(String... words) {
    return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
  }
}
