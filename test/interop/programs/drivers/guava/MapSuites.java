import com.google.common.collect.testing.TestsForMapsInJavaUtil;
import junit.framework.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/** JUnit 4 runs guava-testlib's suites over three of the class library's maps. */
public class MapSuites {
  static void run(String name, Test suite) {
    Result result = new JUnitCore().run(suite);
    System.out.println(name + ": " + result.getRunCount() + " run, " + result.getFailureCount() + " failed");
    for (Failure failure : result.getFailures().subList(0, Math.min(5, result.getFailureCount()))) {
      System.out.println(failure);
    }
  }

  public static void main(String[] args) {
    TestsForMapsInJavaUtil suites = new TestsForMapsInJavaUtil();
    run("HashMap", suites.testsForHashMap());
    run("TreeMap", suites.testsForTreeMapNatural());
    run("ConcurrentHashMap", suites.testsForConcurrentHashMap());
  }
}
