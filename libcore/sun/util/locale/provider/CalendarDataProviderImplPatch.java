package sun.util.locale.provider;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;
import java.util.Locale;
import java.util.Set;
import java.util.spi.CalendarDataProvider;

/** The first calendar asks whether one locale is known. The inherited answer makes a Locale of every tag. */
@Patch(CalendarDataProviderImpl.class)
abstract class CalendarDataProviderImplPatch extends CalendarDataProvider {
    @Shadow private Set<String> langtags;

    @Override
    public boolean isSupportedLocale(Locale locale) {
        boolean isPlain = locale.getVariant().isEmpty() && !locale.hasExtensions();
        return (isPlain && langtags.contains(locale.toLanguageTag())) || super.isSupportedLocale(locale);
    }
}
