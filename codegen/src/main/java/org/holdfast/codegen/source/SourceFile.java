package org.holdfast.codegen.source;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.DataKey;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.comments.Comment;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One parsed file: its declarations, its comments, and the classes that its names mean. */
final class SourceFile {
  static final DataKey<String> PATH = new DataKey<>() {};

  private final Class<?> outermost;
  private final CompilationUnit unit;
  private final List<Comment> comments;

  SourceFile(Class<?> outermost, String path, String text) {
    this.outermost = outermost;
    // The compiler has checked the text, so the parser's own slow checks are left out.
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(ParserConfiguration.LanguageLevel.RAW)
            .setAttributeComments(false);
    ParseResult<CompilationUnit> parsed = new JavaParser(configuration).parse(text);
    if (!parsed.isSuccessful()) {
      throw new OutsideSubsetException(path + ": " + parsed.getProblem(0).getVerboseMessage());
    }
    unit = parsed.getResult().orElseThrow();
    unit.setData(PATH, path);
    comments = new ArrayList<>(parsed.getCommentsCollection().orElseThrow().getComments());
    comments.sort(Comparator.comparing(SourceFile::begin));
  }

  private static Position begin(Node node) {
    return node.getBegin().orElseThrow();
  }

  private static Position end(Node node) {
    return node.getEnd().orElseThrow();
  }

  TypeDeclaration<?> declaration(Class<?> type) {
    return unit.findFirst(
            TypeDeclaration.class, found -> found.getNameAsString().equals(type.getSimpleName()))
        .orElseThrow();
  }

  /** The comments on the lines between a node and what stands before it, as plain text. */
  String commentOn(Node node) {
    Node parent = node.getParentNode().orElseThrow();
    int first = begin(node).line;
    int previous =
        parent.getChildNodes().stream()
            .filter(sibling -> sibling.getEnd().isPresent() && end(sibling).line < first)
            .mapToInt(sibling -> end(sibling).line)
            .max()
            .orElse(begin(parent).line);
    return comments.stream()
        .filter(comment -> begin(comment).line > previous && begin(comment).line <= first)
        .flatMap(comment -> comment.getContent().strip().lines())
        .map(line -> line.replaceFirst("^\\s*\\*? ?", "").replace("<p>", ""))
        .collect(Collectors.joining("\n"))
        .replaceAll("\\{@\\w+\\s+#?([^}]*)}", "$1")
        .replaceAll("</?(pre|ul|ol|li|em|b|i)>", "")
        .strip();
  }

  Class<?> type(Type written) {
    if (written instanceof ArrayType array) {
      return type(array.getComponentType()).arrayType();
    }
    String name = written.asString();
    return KernelSource.PRIMITIVES.stream()
        .filter(type -> type.getName().equals(name))
        .findAny()
        .or(() -> resolve(name))
        .orElseThrow(() -> OutsideSubsetException.of(written));
  }

  /** The class that a simple name means. */
  Optional<Class<?>> resolve(String name) {
    List<String> candidates = new ArrayList<>(List.of(outermost.getName() + "$" + name));
    for (ImportDeclaration imported : unit.getImports()) {
      if (imported.getName().getIdentifier().equals(name)) {
        candidates.add(imported.getNameAsString());
      }
    }
    candidates.add(outermost.getPackageName() + "." + name);
    candidates.add("java.lang." + name);
    return candidates.stream().map(this::load).flatMap(Optional::stream).findFirst();
  }

  private Optional<Class<?>> load(String binaryName) {
    try {
      return Optional.of(Class.forName(binaryName, false, outermost.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      // The error is what a file system that ignores case answers for a near miss.
      return Optional.empty();
    }
  }
}
