import com.google.common.collect.testing.TestsForMapsInJavaUtil;
import junit.framework.Test;
import junit.framework.TestSuite;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/**
 * JUnit 4 runs guava-testlib's suites over three of the class library's maps. The argument N picks one in N of their
 * 62,000 tests. A few fail on any VM, since ConcurrentHashMap's entry set allows an add that the suite forbids.
 */
public class MapSuites {
  static int stride;

  static void pick(Test test, TestSuite picked) {
    if (test instanceof TestSuite suite) {
      for (int i = 0; i < suite.testCount(); i++) pick(suite.testAt(i), picked);
    } else if (Math.floorMod(test.toString().hashCode(), stride) == 0) {
      // By name, since the tests come in the order of Class.getMethods, which each VM chooses.
      picked.addTest(test);
    }
  }

  static void run(String name, Test suite) {
    TestSuite picked = new TestSuite(name);
    pick(suite, picked);
    Result result = new JUnitCore().run(picked);
    System.out.println(name + ": " + result.getRunCount() + " run, " + result.getFailureCount() + " failed");
    result.getFailures().stream().map(Failure::toString).sorted().forEach(System.out::println);
  }

  public static void main(String[] args) {
    stride = Integer.parseInt(args[0]);
    TestsForMapsInJavaUtil suites = new TestsForMapsInJavaUtil();
    run("HashMap", suites.testsForHashMap());
    run("TreeMap", suites.testsForTreeMapNatural());
    run("ConcurrentHashMap", suites.testsForConcurrentHashMap());
  }
}
