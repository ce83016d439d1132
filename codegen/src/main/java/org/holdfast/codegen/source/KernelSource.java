package org.holdfast.codegen.source;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The source of a kernel. Files are parsed, and methods read, when they are first asked for. */
public final class KernelSource {
  static final Set<Class<?>> PRIMITIVES =
      Set.of(boolean.class, byte.class, short.class, int.class, long.class, double.class);

  /** The one class that only Java runs. A kernel that is translated holds none. */
  private static final String JAVA_ONLY = "Clock";

  private final String rootPackage;
  private final UnaryOperator<String> reader;
  private final Map<Class<?>, SourceFile> files = new HashMap<>();
  private final Map<Method, Routine> routines = new HashMap<>();
  private final Set<Method> underWay = new HashSet<>();

  /**
   * The kernel in a package and its subpackages.
   *
   * @param reader gives the text of a file such as {@code org/holdfast/Some.java}
   */
  public KernelSource(String rootPackage, UnaryOperator<String> reader) {
    this.rootPackage = rootPackage;
    this.reader = reader;
  }

  /** Whether a class is part of the kernel. */
  public boolean contains(Class<?> type) {
    return type.getName().startsWith(rootPackage + ".");
  }

  /** Whether a class has no translation, by design. */
  public static boolean isJavaOnly(Class<?> type) {
    return type.getSimpleName().equals(JAVA_ONLY);
  }

  /** The method of that name; failing that, one that returns the field of that name. */
  public synchronized Routine routine(Class<?> owner, String name) {
    TypeDeclaration<?> declaration = file(owner).declaration(owner);
    return Fields.find(owner, name)
        .filter(field -> declaration.getMethodsByName(name).isEmpty())
        .map(Routine::getter)
        .orElseGet(() -> routine(owner, name, declaration));
  }

  Routine routine(Class<?> owner, String name, Node caller) {
    List<Method> methods =
        Arrays.stream(owner.getDeclaredMethods()).filter(m -> m.getName().equals(name)).toList();
    if (!contains(owner) || methods.size() != 1) {
      String fault = contains(owner) && !methods.isEmpty() ? "overloaded" : "not in the kernel";
      throw new OutsideSubsetException(caller, owner.getSimpleName() + "." + name + " is " + fault);
    }
    Method method = methods.get(0);
    Routine routine = routines.get(method);
    if (routine == null) {
      if (!underWay.add(method)) {
        throw new OutsideSubsetException(caller, name + " is recursive");
      }
      try {
        // Only a record's accessor has no declaration.
        routine =
            file(owner).declaration(owner).getMethodsByName(name).stream()
                .findAny()
                .map(new StatementReader(new MethodScope(this, file(owner), method))::read)
                .or(() -> Fields.find(owner, name).map(Routine::getter))
                .orElseThrow(() -> OutsideSubsetException.of(caller));
      } finally {
        underWay.remove(method);
      }
      routines.put(method, routine);
    }
    return routine;
  }

  /** The comment on a field. */
  public synchronized String comment(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (!contains(owner)) {
      return "";
    }
    SourceFile file = file(owner);
    return file.declaration(owner).getFieldByName(field.getName()).map(file::commentOn).orElse("");
  }

  /** All that is outside the subset in a class and those nested in it, as "file:line: what". */
  public synchronized List<String> violations(Class<?> type) {
    List<String> found = new ArrayList<>();
    if (isJavaOnly(type) || type.isAnnotation()) {
      return found;
    }
    TypeDeclaration<?> declaration = file(type).declaration(type);
    if (!isPlain(type)) {
      String rule = " must be final and not inner, and have no supertype or type parameter";
      found.add(new OutsideSubsetException(declaration, type.getSimpleName() + rule).getMessage());
    }
    for (var fields : declaration.getFields()) {
      for (var declared : fields.getVariables()) {
        Field field = Fields.find(type, declared.getNameAsString()).orElseThrow();
        if (type.isEnum() || !isAllowed(field)) {
          found.add(OutsideSubsetException.of(fields).getMessage());
        }
      }
    }
    for (MethodDeclaration method : declaration.getMethods()) {
      try {
        routine(type, method.getNameAsString(), method);
      } catch (OutsideSubsetException e) {
        found.add(e.getMessage());
      }
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      found.addAll(violations(nested));
    }
    return found;
  }

  private static boolean isPlain(Class<?> type) {
    return type.getInterfaces().length == 0
        && type.getTypeParameters().length == 0
        && Modifier.isFinal(type.getModifiers())
        && (!type.isMemberClass() || Modifier.isStatic(type.getModifiers()))
        && (type.isEnum() || type.isRecord() || type.getSuperclass() == Object.class);
  }

  private boolean isAllowed(Field field) {
    int modifiers = field.getModifiers();
    return isAllowed(field.getType())
        && (!Modifier.isStatic(modifiers)
            || (Modifier.isFinal(modifiers) && field.getType().isPrimitive()));
  }

  boolean isAllowed(Class<?> type) {
    return type.isArray()
        ? isAllowed(type.getComponentType())
        : PRIMITIVES.contains(type) || type.isEnum() || contains(type);
  }

  private SourceFile file(Class<?> type) {
    return files.computeIfAbsent(
        type.getNestHost(),
        host -> {
          String path = host.getName().replace('.', '/') + ".java";
          return new SourceFile(host, path, reader.apply(path));
        });
  }
}
