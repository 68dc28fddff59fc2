package org.poissonkit.packaging;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Finds public and protected declarations with no Javadoc; an override inherits its own. Doclint
 * cannot ask for that without also asking for a tag on every parameter.
 */
final class Undocumented {
  private final DocTrees trees;
  private final List<String> found = new ArrayList<>();

  private Undocumented(DocTrees trees) {
    this.trees = trees;
  }

  /** Such as {@code Grid.size}. The sources are only parsed. */
  static List<String> in(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(sources));
      Undocumented search = new Undocumented(DocTrees.instance(task));
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls()
            .forEach(type -> search.visit(new TreePath(new TreePath(unit), type), ""));
      }
      return search.found;
    }
  }

  private void visit(TreePath path, String owner) {
    Tree tree = path.getLeaf();
    if (tree instanceof ClassTree type && isVisible(type.getModifiers(), path)) {
      require(path, owner + type.getSimpleName());
      for (Tree member : type.getMembers()) {
        visit(new TreePath(path, member), owner + type.getSimpleName() + ".");
      }
    } else if (tree instanceof VariableTree field && isVisible(field.getModifiers(), path)) {
      require(path, owner + field.getName());
    } else if (tree instanceof MethodTree method
        && isVisible(method.getModifiers(), path)
        && !method.getModifiers().getAnnotations().toString().contains("@Override")) {
      require(path, owner + method.getName());
    }
  }

  private static boolean isVisible(ModifiersTree modifiers, TreePath path) {
    Set<Modifier> flags = modifiers.getFlags();
    return path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
        ? !flags.contains(Modifier.PRIVATE)
        : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
  }

  private void require(TreePath path, String name) {
    DocCommentTree comment = trees.getDocCommentTree(path);
    if (comment == null || comment.getFullBody().isEmpty()) {
      found.add(name);
    }
  }
}
