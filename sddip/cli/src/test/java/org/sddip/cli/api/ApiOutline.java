package org.sddip.cli.api;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Outlines the public API of a jar as Java without bodies, one paragraph for each class. To record
 * a release, run this file with its jar and keep the output as {@code released/VERSION/api.txt}:
 *
 * <pre>java ApiOutline.java sddip.jar</pre>
 */
public final class ApiOutline {
  private static final String STABLE = "org/sddip/(?!cli/)(?!(.*/)?internal/)(\\w+/)*\\w+\\.class";

  private ApiOutline() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path jar = Path.of(args[0]);
    try (JarFile file = new JarFile(jar.toFile());
        URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      for (String entry :
          file.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches(STABLE))
              .sorted()
              .toList()) {
        Class<?> type = loader.loadClass(entry.replace(".class", "").replace('/', '.'));
        if (isVisible(type.getModifiers())) {
          System.out.println("package " + type.getPackageName() + ";\n" + outline(type));
        }
      }
    }
  }

  private static String outline(Class<?> type) {
    String members =
        Stream.of(
                Stream.of(type.getDeclaredFields())
                    .filter(ApiOutline::isStable)
                    .filter(field -> !field.isEnumConstant())
                    .map(ApiOutline::field),
                constructors(type),
                Stream.of(type.getDeclaredMethods())
                    .filter(ApiOutline::isStable)
                    .filter(method -> !isImplied(method))
                    .map(ApiOutline::method),
                Stream.of(type.getDeclaredClasses())
                    .filter(nested -> isVisible(nested.getModifiers()))
                    .map(nested -> outline(nested).strip()))
            .flatMap(Stream::sorted)
            .collect(Collectors.joining("\n"));
    return header(type) + "\n" + members.indent(2) + "}\n";
  }

  private static String header(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String interfaces =
        list(
            type.isInterface() ? " extends " : " implements ",
            Stream.of(type.getGenericInterfaces()).map(ApiOutline::name));
    if (type.isEnum()) {
      return "public enum "
          + name
          + interfaces
          + " {"
          + list(
              " ", Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name()))
          + ";";
    } else if (type.isRecord()) {
      Stream<String> components =
          Stream.of(type.getRecordComponents())
              .map(part -> name(part.getGenericType()) + " " + part.getName());
      return "public record " + name + "(" + list("", components) + ")" + interfaces + " {";
    } else if (type.isInterface()) {
      return "public interface " + name + interfaces + " {";
    }
    String parent =
        type.getSuperclass() == Object.class ? "" : " extends " + name(type.getGenericSuperclass());
    return Modifier.toString(type.getModifiers()) + " class " + name + parent + interfaces + " {";
  }

  private static Stream<String> constructors(Class<?> type) {
    List<Class<?>> canonical =
        type.isRecord()
            ? Stream.of(type.getRecordComponents()).<Class<?>>map(RecordComponent::getType).toList()
            : null;
    // A record's other constructors must call the canonical one.
    String body =
        canonical == null
            ? " {}"
            : " { this(" + list("", canonical.stream().map(ApiOutline::zero)) + "); }";
    List<String> own =
        Stream.of(type.getDeclaredConstructors())
            .filter(ApiOutline::isStable)
            .filter(constructor -> !List.of(constructor.getParameterTypes()).equals(canonical))
            .map(
                constructor ->
                    Modifier.toString(constructor.getModifiers() & Modifier.constructorModifiers())
                        + " "
                        + type.getSimpleName()
                        + parameters(constructor)
                        + body)
            .toList();
    boolean closed = own.isEmpty() && !type.isInterface() && !type.isEnum() && !type.isRecord();
    return closed ? Stream.of("private " + type.getSimpleName() + "() {}") : own.stream();
  }

  private static String field(Field field) {
    return Modifier.toString(field.getModifiers())
        + " "
        + name(field.getGenericType())
        + " "
        + field.getName()
        + " = "
        + zero(field.getType())
        + ";";
  }

  private static String method(Method method) {
    int modifiers =
        method.getModifiers()
            & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT);
    return (Modifier.toString(modifiers)
                + (method.isDefault() ? " default " : " ")
                + variables(method.getTypeParameters()))
            .strip()
        + " "
        + name(method.getGenericReturnType())
        + " "
        + method.getName()
        + parameters(method)
        + (Modifier.isAbstract(modifiers) ? ";" : " { throw null; }");
  }

  private static String parameters(Executable executable) {
    Type[] types = executable.getGenericParameterTypes();
    String parameters =
        list("", IntStream.range(0, types.length).mapToObj(k -> name(types[k]) + " p" + k));
    return "("
        + (executable.isVarArgs() ? parameters.replaceFirst("\\[]( p\\d+)$", "...$1") : parameters)
        + ")"
        + list(" throws ", Stream.of(executable.getGenericExceptionTypes()).map(ApiOutline::name));
  }

  private static String variables(TypeVariable<?>[] variables) {
    String declared =
        list(
            "<",
            Stream.of(variables)
                .map(
                    v ->
                        v.getName()
                            + " extends "
                            + Stream.of(v.getBounds())
                                .map(ApiOutline::name)
                                .collect(Collectors.joining(" & "))));
    return declared.isEmpty() ? "" : declared + ">";
  }

  /** Returns whether the compiler writes a method itself. */
  private static boolean isImplied(Method method) {
    Class<?> type = method.getDeclaringClass();
    String name = method.getName();
    return (type.isEnum() && name.matches("values|valueOf"))
        || (type.isRecord() && name.matches("equals|hashCode|toString"))
        || (type.isRecord()
            && method.getParameterCount() == 0
            && Stream.of(type.getRecordComponents()).anyMatch(part -> part.getName().equals(name)));
  }

  /** A member that needs an internal type is itself internal. */
  private static boolean isStable(Member member) {
    String signature =
        member instanceof Executable executable
            ? executable.toGenericString()
            : ((Field) member).toGenericString();
    return isVisible(member.getModifiers())
        && !member.isSynthetic()
        && !signature.contains(".internal.");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String zero(Class<?> type) {
    return type == boolean.class
        ? "false"
        : "(" + name(type) + (type.isPrimitive() ? ") 0" : ") null");
  }

  private static String name(Type type) {
    return type.getTypeName().replace('$', '.').replaceAll("java\\.lang\\.(?=[A-Z])", "");
  }

  private static String list(String prefix, Stream<String> items) {
    String joined = items.collect(Collectors.joining(", "));
    return joined.isEmpty() ? "" : prefix + joined;
  }
}
