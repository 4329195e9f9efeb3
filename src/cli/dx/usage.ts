export const USAGE = `usage: dx --dex [OPTION]... --output=OUTPUT INPUT...
       dx --dump [OPTION]... INPUT...
       dx --find-usages FILE TYPE MEMBER
       dx --annotool --annotation=CLASS [--element=LIST] [--print=LIST] INPUT...
       dx --version | --help

--dex converts class files to DEX. An input is a .class, .dex, .jar, .zip, .apk,
.aar or .jmod file, or a folder.
  --output=OUTPUT          a .dex, .jar, .zip or .apk file, a folder, or -
  --min-sdk-version=N      the oldest API level that must run it (26)
  --lib=PATH               classes that desugaring may consult; may be repeated
  --input-list=FILE        more inputs, one to a line
  --no-optimize            leave out the optimiser
  --optimize-list=FILE     optimise only these methods, as com/x/Class.method
  --no-optimize-list=FILE  optimise all methods but these
  --positions=STYLE        line numbers: lines (the default), important or none
  --no-locals              leave out the names of local variables
  --force-jumbo            give every const-string a 32-bit index
  --multi-dex              allow more than one DEX file
  --main-dex-list=FILE     the classes for classes.dex, as com/x/Class.class
  --minimal-main-dex       put no other classes there
  --keep-classes           keep the class files in an output archive
  --incremental            convert only what changed, and keep the rest of OUTPUT
  --no-strict              allow a class whose name does not match its path
  --core-library           allow classes in java.* and Android's javax.*
  --no-files               allow there to be no input
  --num-threads=N          convert on N threads
  --dump-to=FILE           write a listing of the result; - is standard output
  --dump-method=NAME       list only com.x.Class.method, in which * is a wildcard
  --dump-width=N           wrap the listing at N columns
  --verbose-dump           add addresses and code units to the listing
  --statistics             print the size of each section
  --verbose                name each class that is converted
  --no-warning             print no warnings
  --debug                  check the compiler's invariants after every pass

--dump prints class files, or their methods on the way to DEX.
  --bytes                  show the bytes beside what they mean
  --basic-blocks           the bytecode's basic blocks
  --rop-blocks             Rop form
  --ssa-blocks             SSA form
  --dot                    the control flow, for Graphviz
  --optimize               as the optimiser leaves it
  --ssa-step=PASS          after to-ssa, copies, constants, literals, dead-code
                           or sharing
  --method=NAME, --width=N, --strict

--find-usages lists the declarations and uses of a member in DEX code. TYPE (such
as Ljava/lang/Object;) and MEMBER (hashCode) may be regular expressions.

--annotool lists the classes that bear an annotation.
  --element=LIST           where: type (the default), package, field, method, constructor
  --print=LIST             what: class (the default), innerclass, method, package

-J options are accepted and ignored.
`;
