package org.costate.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.files.Failure;
import org.costate.files.Version;
import org.costate.runtime.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code costate} command. It exits with 0 on success, 2 for bad input and 1 otherwise. */
@Command(
    name = "costate",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    versionProvider = Main.VersionLine.class,
    description =
        "Simulates optimizing agents in an epidemic, beside the mean field and the planner.",
    footer = {"", "Try: costate run prevention-and-treatment"},
    subcommands = {
      RunCommand.class,
      SolveCommand.class,
      StudyCommand.class,
      FitCommand.class,
      GuiCommand.class,
      ValidateCommand.class,
      ExamplesCommand.class,
      SchemaCommand.class
    })
public final class Main {
  static final int BAD_INPUT = 2;
  static final int FAILURE = 1;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show the stack trace of a failure.")
  private boolean debug;

  private Main() {}

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Costate " + Version.LABEL};
    }
  }

  /**
   * Unlike {@code System.out}, it does not count a reader that has stopped, such as head, as an
   * error.
   */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        super.write(bytes, from, length);
      } catch (IOException e) {
        if (!String.valueOf(e.getMessage()).contains("pipe")) {
          throw e;
        }
      }
    }
  }

  public static void main(String[] arguments) {
    // Charts must not reach for a display that may be named but gone.
    if (!Stream.of(arguments)
        .filter(word -> !word.startsWith("-"))
        .findFirst()
        .equals(Optional.of("gui"))) {
      System.setProperty("java.awt.headless", "true");
    }
    Charset charset = Charset.defaultCharset();
    System.exit(
        execute(
            new PrintWriter(new StandardOutput(), true, charset),
            new PrintWriter(System.err, true, charset),
            arguments));
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    Main main = new Main();
    CommandLine line = new CommandLine(main).setOut(out).setErr(err).setExpandAtFiles(false);
    line.setParameterExceptionHandler((problem, given) -> refuse(problem));
    line.setExecutionExceptionHandler((failure, command, parsed) -> main.fail(failure, err));
    try {
      if (arguments.length == 0) {
        line.usage(err);
        return BAD_INPUT;
      }
      int status = line.execute(arguments);
      if (out.checkError()) {
        err.println(
            "error: could not write to standard output. Check the free space where it goes.");
        return Math.max(status, FAILURE);
      }
      return status;
    } catch (OutOfMemoryError e) {
      return main.fail(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int refuse(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println("error: " + problem.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
    command.getErr().println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    return BAD_INPUT;
  }

  private int fail(Throwable failure, PrintWriter err) {
    if (debug) {
      failure.printStackTrace(err);
    }
    if (failure instanceof InputException input) {
      input.faults().forEach(fault -> err.println("error: " + fault));
      return BAD_INPUT;
    }
    err.println("error: " + Failure.explain(failure));
    return FAILURE;
  }
}
