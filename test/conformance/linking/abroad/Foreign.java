package linking.abroad;

import linking.PackagePrivate;

public class Foreign extends PackagePrivate.Base {
  public String who() {
    return "foreign";
  }

  public static class OfWidened extends PackagePrivate.Widened {
    @Override
    public String who() {
      return "foreign of widened";
    }
  }
}
