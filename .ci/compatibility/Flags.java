import javassist.ClassPool;
import javassist.CtClass;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * {@code Flags MAIN_CLASS} prints every command and option of a picocli program, hidden ones too.
 *
 * <p>The programs assemble their commands in private code that differs between builds. So this one
 * runs their {@code main}, with picocli's {@code execute} changed to print the model and exit.
 */
public final class Flags {
  public static void main(String[] arguments) throws Exception {
    CtClass commandLine = ClassPool.getDefault().get("picocli.CommandLine");
    commandLine.getDeclaredMethod("execute").setBody("{ Flags.printAndExit($0); return 0; }");
    commandLine.toClass(AutoComplete.class); // Any other class of its package would serve.
    Class.forName(arguments[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) new String[0]);
    throw new IllegalStateException(arguments[0] + " did not call picocli's execute");
  }

  /** Takes an Object, as a CommandLine in this signature would load that class too early. */
  public static void printAndExit(Object commandLine) {
    CommandLine program = (CommandLine) commandLine;
    print(program.getCommandName(), program.getCommandSpec());
    System.exit(0);
  }

  private static void print(String path, CommandSpec command) {
    System.out.println(path);
    for (OptionSpec option : command.options()) {
      for (String name : option.names()) {
        System.out.println(path + " " + name);
      }
      // A longer alias would keep the flag, but take its place in config files.
      if (command.name().equals("eval")) {
        System.out.println(path + ", config key " + option.longestName().substring(2));
      }
    }
    command.subcommands().forEach((name, sub) -> print(path + " " + name, sub.getCommandSpec()));
  }
}
