# Each method breaks one rule. The instruction at fault says, after "reject:", a part of the message.
.class public LIllFormed;
.super Ljava/lang/Object;

# ---- Registers

.method static undefinedRegister()I
    .registers 1
    return v0 # reject: expected int in v0, found no value
.end method

.method static undefinedOnOnePath(Z)I
    .registers 2
    if-eqz p0, :join
    const/4 v0, 1
    :join
    return v0 # reject: depends on the path
.end method

.method static registerOutOfRange()V
    .registers 1
    const/4 v5, 0 # reject: v5 is out of range
    return-void
.end method

.method static pairOutOfRange()V
    .registers 1
    const-wide/16 v0, 0 # reject: v1 is out of range
    return-void
.end method

.method static outOfRangeInDeadCode()V
    .registers 1
    return-void
    const/4 v5, 0 # reject: v5 is out of range
    return-void
.end method

.method static intAsFloat(I)V
    .registers 1
    neg-float p0, p0 # reject: expected float in v0, found int
    return-void
.end method

.method static floatAsInt(F)V
    .registers 1
    neg-int p0, p0 # reject: expected int in v0, found float
    return-void
.end method

.method static longAsDouble(J)V
    .registers 2
    neg-double p0, p0 # reject: expected double in v0, found long
    return-void
.end method

.method static doubleAsLong(D)V
    .registers 2
    neg-long p0, p0 # reject: expected long in v0, found double
    return-void
.end method

.method static objectAsInt(Ljava/lang/Object;)V
    .registers 1
    add-int/lit8 p0, p0, 1 # reject: expected int in v0, found java.lang.Object
    return-void
.end method

.method static intAsObject(I)Ljava/lang/Object;
    .registers 1
    return-object p0 # reject: found int
.end method

.method static constantAsObject()Ljava/lang/Object;
    .registers 1
    const/4 v0, 1
    return-object v0 # reject: found a 32-bit constant
.end method

.method static intMergedWithFloat(ZIF)I
    .registers 3
    if-eqz p0, :join
    move p1, p2
    :join
    return p1 # reject: depends on the path
.end method

.method static intMergedWithObject(ZILjava/lang/Object;)I
    .registers 3
    if-eqz p0, :join
    move-object p1, p2
    :join
    return p1 # reject: depends on the path
.end method

.method static typeChangesInLoop(I)V
    .registers 2
    :loop
    add-int/lit8 v0, p0, 1 # reject: depends on the path
    int-to-float p0, v0
    goto :loop
.end method

.method static longShiftedByLong(JJ)V
    .registers 4
    shl-long p0, p0, p2 # reject: expected int in v2, found long
    return-void
.end method

.method static compareFloatsAsLongs(FF)V
    .registers 3
    cmp-long v0, p0, v0 # reject: expected long
    return-void
.end method

# ---- Wide pairs

.method static lowHalfAsInt(J)I
    .registers 2
    return p0 # reject: found long
.end method

.method static highHalfAsInt(J)I
    .registers 2
    return p1 # reject: found the high half of a long
.end method

.method static twoIntsAsLong(II)J
    .registers 2
    return-wide p0 # reject: expected long in v0, found int
.end method

.method static highHalfOverwritten(J)J
    .registers 2
    const/4 p1, 0
    return-wide p0 # reject: expected the high half of a long in v1
.end method

.method static lowHalfOverwritten(J)J
    .registers 2
    const/4 p0, 0
    return-wide p0 # reject: expected long in v0
.end method

.method static pairsOverlap()J
    .registers 3
    const-wide/16 v0, 1
    const-wide/16 v1, 2
    return-wide v0 # reject: expected the high half
.end method

.method static straddlesTwoPairs(JJ)J
    .registers 4
    return-wide p1 # reject: found the high half of a long
.end method

.method static argumentIsNoPair(JJ)V
    .registers 4
    invoke-static {p0, p3}, LIllFormed;->takesLong(J)V # reject: not a pair
    return-void
.end method

# ---- Moves

.method static moveOfObject(Ljava/lang/Object;)V
    .registers 2
    move v0, p0 # reject: expected int or float
    return-void
.end method

.method static moveObjectOfInt(I)V
    .registers 2
    move-object v0, p0 # reject: expected reference
    return-void
.end method

.method static moveOfHalf(J)V
    .registers 3
    move v0, p0 # reject: found long
    return-void
.end method

.method static moveWideOfInts(II)V
    .registers 4
    move-wide v0, p0 # reject: expected long or double
    return-void
.end method

.method static moveOfUndefined()V
    .registers 2
    move v0, v1 # reject: found no value
    return-void
.end method

.method static moveResultFirst()V
    .registers 1
    move-result v0 # reject: other than from the call
    return-void
.end method

.method static moveResultWithoutCall()V
    .registers 1
    nop
    move-result v0 # reject: does not follow a call
    return-void
.end method

.method static moveResultLate()V
    .registers 1
    invoke-static {}, LIllFormed;->givesInt()I
    nop
    move-result v0 # reject: does not follow a call
    return-void
.end method

.method static moveResultOfVoid()V
    .registers 1
    invoke-static {}, LIllFormed;->givesNothing()V
    move-result v0 # reject: has the type void
    return-void
.end method

.method static moveResultObjectOfInt()V
    .registers 1
    invoke-static {}, LIllFormed;->givesInt()I
    move-result-object v0 # reject: has the type int
    return-void
.end method

.method static moveResultOfLong()V
    .registers 2
    invoke-static {}, LIllFormed;->givesLong()J
    move-result v0 # reject: has the type long
    return-void
.end method

.method static moveResultWideOfInt()V
    .registers 2
    invoke-static {}, LIllFormed;->givesInt()I
    move-result-wide v0 # reject: has the type int
    return-void
.end method

.method static branchToMoveResult(Z)V
    .registers 2
    if-eqz p0, :result # reject: move-result is reached other than
    invoke-static {}, LIllFormed;->givesInt()I
    :result
    move-result v0
    return-void
.end method

.method static handlerIsMoveResult()V
    .registers 1
    :try
    invoke-static {}, LIllFormed;->givesInt()I # reject: move-result is reached other than
    :end
    move-result v0
    return-void
    .catchall {:try .. :end} :end
.end method

.method static moveExceptionFirst()V
    .registers 1
    move-exception v0 # reject: other than by an exception
    return-void
.end method

.method static fallIntoMoveException()V
    .registers 1
    :try
    invoke-static {}, LIllFormed;->givesNothing()V # reject: falls into a move-exception
    :end
    move-exception v0
    return-void
    .catchall {:try .. :end} :end
.end method

.method static branchToMoveException()V
    .registers 1
    :try
    invoke-static {}, LIllFormed;->givesNothing()V
    goto :end # reject: other than by an exception
    :end
    move-exception v0
    return-void
    .catchall {:try .. :end} :end
.end method

# ---- Returns and narrow integers

.method static returnNothingForInt()I
    .registers 0
    return-void # reject: the method returns int
.end method

.method static returnValueForVoid(I)V
    .registers 1
    return p0 # reject: the method returns void
.end method

.method static returnWideForInt(J)I
    .registers 2
    return-wide p0 # reject: the method returns int
.end method

.method static returnNarrowForObject()Ljava/lang/Object;
    .registers 1
    const/4 v0, 0
    return v0 # reject: the method returns java.lang.Object
.end method

.method static returnFloatForInt(F)I
    .registers 1
    return p0 # reject: expected int in v0, found float
.end method

.method static returnWrongClass(Ljava/lang/Object;)Ljava/lang/String;
    .registers 1
    return-object p0 # reject: expected java.lang.String in v0, found java.lang.Object
.end method

.method static returnShortAsByte(S)B
    .registers 1
    return p0 # reject: expected byte in v0, found short
.end method

.method static returnCharAsShort(C)S
    .registers 1
    return p0 # reject: expected short in v0, found char
.end method

.method static returnByteAsChar(B)C
    .registers 1
    return p0 # reject: expected char in v0, found byte
.end method

.method static returnTwoAsBoolean()Z
    .registers 1
    const/4 v0, 2
    return v0 # reject: expected boolean
.end method

# ---- Control flow

.method static fallsOffTheEnd()V
    .registers 1
    const/4 v0, 0 # reject: off the end
.end method

.method static fallsIntoPayload(I)V
    .registers 1
    :case
    nop
    packed-switch p0, :data # reject: into a payload
    :data
    .packed-switch 0
        :case
    .end packed-switch
.end method

.method static branchToPayload()V
    .registers 1
    goto/16 :data # reject: not the start of an instruction
    :data
    .array-data 1
        0x1t
    .end array-data
.end method

.method static branchToItself()V
    .registers 0
    :self
    goto :self # reject: only goto/32
.end method

.method static switchOnFloat(F)V
    .registers 1
    packed-switch p0, :data # reject: expected int
    :case
    return-void
    :data
    .packed-switch 0
        :case
    .end packed-switch
.end method

.method static packedKeysWrap(I)V
    .registers 1
    packed-switch p0, :data # reject: keys must ascend
    :case
    return-void
    :data
    .packed-switch 0x7fffffff
        :case
        :case
    .end packed-switch
.end method

.method static sparseKeysRepeat(I)V
    .registers 1
    sparse-switch p0, :data # reject: keys must ascend
    :case
    return-void
    :data
    .sparse-switch
        1 -> :case
        1 -> :case
    .end sparse-switch
.end method

.method static testFloat(F)V
    .registers 1
    if-eqz p0, :end # reject: expected int or reference
    :end
    return-void
.end method

.method static orderObjects(Ljava/lang/Object;)V
    .registers 1
    if-ltz p0, :end # reject: expected int
    :end
    return-void
.end method

.method static compareIntWithObject(ILjava/lang/Object;)V
    .registers 2
    if-eq p0, p1, :end # reject: expected int in v1
    :end
    return-void
.end method

# ---- Exceptions

.method static throwString(Ljava/lang/String;)V
    .registers 1
    throw p0 # reject: expected java.lang.Throwable in v0, found java.lang.String
.end method

.method static throwInt(I)V
    .registers 1
    throw p0 # reject: found int
.end method

.method static catchString()V
    .registers 1
    :try
    invoke-static {}, LIllFormed;->givesNothing()V
    :end
    return-void # reject: not a Throwable
    .catch Ljava/lang/String; {:try .. :end} :end
.end method

.method static handlerSeesUnfinishedWrite([I)I
    .registers 2
    :try
    array-length v0, p0
    :end
    return v0
    :handler
    return v0 # reject: found no value
    .catchall {:try .. :end} :handler
.end method

.method static monitorOnInt(I)V
    .registers 1
    monitor-enter p0 # reject: expected an object
    return-void
.end method

# ---- Objects and constructors

.method static newArrayAsInstance()V
    .registers 1
    new-instance v0, [I # reject: is not a class
    return-void
.end method

.method static callOnUninitialized()V
    .registers 1
    new-instance v0, Ljava/lang/Object;
    invoke-virtual {v0}, Ljava/lang/Object;->hashCode()I # reject: found uninitialized
    return-void
.end method

.method static passUninitialized()V
    .registers 1
    new-instance v0, Ljava/lang/Object;
    invoke-static {v0}, LIllFormed;->takesObject(Ljava/lang/Object;)V # reject: found uninitialized
    return-void
.end method

.method static returnUninitialized()Ljava/lang/Object;
    .registers 1
    new-instance v0, Ljava/lang/Object;
    return-object v0 # reject: found uninitialized
.end method

.method static storeUninitialized([Ljava/lang/Object;I)V
    .registers 3
    new-instance v0, Ljava/lang/Object;
    aput-object v0, p0, p1 # reject: found uninitialized
    return-void
.end method

.method static castUninitialized()V
    .registers 1
    new-instance v0, Ljava/lang/Object;
    check-cast v0, Ljava/lang/Object; # reject: found uninitialized
    return-void
.end method

.method static throwUninitialized()V
    .registers 1
    new-instance v0, Ljava/lang/Throwable;
    throw v0 # reject: found uninitialized
.end method

.method static fieldOfUninitialized()V
    .registers 2
    new-instance v0, LIllFormed;
    iget v1, v0, LIllFormed;->count:I # reject: found uninitialized
    return-void
.end method

.method static initializeTwice()V
    .registers 1
    new-instance v0, Ljava/lang/Object;
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V # reject: expected an uninitialized
    return-void
.end method

.method static initializeNull()V
    .registers 1
    const/4 v0, 0
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V # reject: expected an uninitialized
    return-void
.end method

.method static wrongConstructor()V
    .registers 1
    new-instance v0, LIllFormed;
    invoke-direct {v0}, Ljava/lang/String;-><init>()V # reject: expected an uninitialized java.lang.String
    return-void
.end method

.method static initializedOnOnePath(Z)Ljava/lang/Object;
    .registers 2
    new-instance v0, Ljava/lang/Object;
    if-eqz p0, :join
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    :join
    return-object v0 # reject: depends on the path
.end method

.method static twoNewObjectsMerged(Z)V
    .registers 2
    new-instance v0, Ljava/lang/Object;
    if-eqz p0, :join
    new-instance v0, Ljava/lang/Object;
    :join
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V # reject: depends on the path
    return-void
.end method

.method static otherNewObjectStaysRaw()Ljava/lang/Object;
    .registers 2
    new-instance v0, Ljava/lang/Object;
    new-instance v1, Ljava/lang/Object;
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-object v1 # reject: found uninitialized
.end method

.method static constructorThrew()Ljava/lang/Object;
    .registers 1
    new-instance v0, Ljava/lang/Object;
    :try
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    :end
    return-object v0
    :handler
    return-object v0 # reject: found uninitialized
    .catchall {:try .. :end} :handler
.end method

.method constructor <init>()V
    .registers 1
    return-void # reject: without having called another constructor
.end method

.method constructor <init>(Z)V
    .registers 2
    if-eqz p1, :end
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    :end
    return-void # reject: without having called another constructor
.end method

.method constructor <init>(B)V
    .registers 2
    invoke-virtual {p0}, Ljava/lang/Object;->hashCode()I # reject: found uninitialized this
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method constructor <init>(I)V
    .registers 2
    iput p1, p0, Ljava/lang/Throwable;->depth:I # reject: found uninitialized this
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method static castInt(I)V
    .registers 1
    check-cast p0, Ljava/lang/String; # reject: expected an object
    return-void
.end method

.method static castToPrimitive(Ljava/lang/Object;)V
    .registers 1
    check-cast p0, I # reject: not a class or array type
    return-void
.end method

.method static instanceOfInt(I)V
    .registers 1
    instance-of p0, p0, Ljava/lang/String; # reject: expected an object
    return-void
.end method

.method static instanceOfFailed(Ljava/lang/Object;)Ljava/lang/String;
    .registers 2
    instance-of v0, p0, Ljava/lang/String;
    if-nez v0, :is
    return-object p0 # reject: expected java.lang.String
    :is
    return-object p0
.end method

.method static mergedClasses(ZLjava/lang/String;LIllFormed;)Ljava/lang/String;
    .registers 3
    if-eqz p0, :join
    move-object p1, p2
    :join
    return-object p1 # reject: found java.lang.String or IllFormed
.end method

# ---- Calls

.method static tooFewArguments()V
    .registers 0
    invoke-static {}, LIllFormed;->takesInt(I)V # reject: passes 0 registers, but the method takes 1
    return-void
.end method

.method static tooManyArguments(I)V
    .registers 1
    invoke-static {p0, p0}, LIllFormed;->takesInt(I)V # reject: passes 2 registers
    return-void
.end method

.method static noReceiver()V
    .registers 0
    invoke-virtual {}, Ljava/lang/Object;->hashCode()I # reject: passes 0 registers
    return-void
.end method

.method static rangeOutOfRange(I)V
    .registers 1
    invoke-static/range {v0 .. v1}, LIllFormed;->takesLong(J)V # reject: v1 is out of range
    return-void
.end method

.method static floatForIntParameter(F)V
    .registers 1
    invoke-static {p0}, LIllFormed;->takesInt(I)V # reject: expected int
    return-void
.end method

.method static wrongClassForParameter(Ljava/lang/Object;)V
    .registers 1
    invoke-static {p0}, LIllFormed;->takesString(Ljava/lang/String;)V # reject: expected java.lang.String
    return-void
.end method

.method static wrongReceiver(Ljava/lang/Object;)V
    .registers 1
    invoke-virtual {p0}, Ljava/lang/String;->length()I # reject: expected java.lang.String
    return-void
.end method

.method static intAsInterfaceReceiver(I)V
    .registers 1
    invoke-interface {p0}, Ljava/lang/Runnable;->run()V # reject: found int
    return-void
.end method

.method public superOnAStranger(Ljava/lang/String;)V
    .registers 2
    invoke-super {p1}, Ljava/lang/Object;->hashCode()I # reject: expected IllFormed
    return-void
.end method

.method static virtualConstructor()V
    .registers 1
    new-instance v0, Ljava/lang/Object;
    invoke-virtual {v0}, Ljava/lang/Object;-><init>()V # reject: except by invoke-direct
    return-void
.end method

.method static callClassInitializer()V
    .registers 0
    invoke-static {}, LIllFormed;-><clinit>()V # reject: cannot be called by code
    return-void
.end method

.method static polymorphicOnString(Ljava/lang/String;)V
    .registers 1
    invoke-polymorphic {p0}, Ljava/lang/String;->invoke([Ljava/lang/Object;)Ljava/lang/Object;, ()V # reject: no signature-polymorphic methods
    return-void
.end method

.method static polymorphicArgument(Ljava/lang/invoke/MethodHandle;F)V
    .registers 2
    invoke-polymorphic {p0, p1}, Ljava/lang/invoke/MethodHandle;->invoke([Ljava/lang/Object;)Ljava/lang/Object;, (I)V # reject: expected int
    return-void
.end method

.method static customArgument(F)V
    .registers 1
    invoke-custom {p0}, site("run", (I)V)@LIllFormed;->link()Ljava/lang/Object; # reject: expected int
    return-void
.end method

# ---- Fields

.method static getIntAsObject()V
    .registers 1
    sget-object v0, LIllFormed;->total:I # reject: has the type int, not reference
    return-void
.end method

.method static getIntAsWide()V
    .registers 2
    sget-wide v0, LIllFormed;->total:I # reject: has the type int, not long or double
    return-void
.end method

.method static getByteAsInt()V
    .registers 1
    sget v0, LIllFormed;->small:B # reject: has the type byte, not int or float
    return-void
.end method

.method static putByteAsBoolean(Z)V
    .registers 1
    sput-boolean p0, LIllFormed;->small:B # reject: has the type byte, not boolean
    return-void
.end method

.method static putFloatInInt(F)V
    .registers 1
    sput p0, LIllFormed;->total:I # reject: expected int
    return-void
.end method

.method static putWrongClass(Ljava/lang/Object;)V
    .registers 1
    sput-object p0, LIllFormed;->name:Ljava/lang/String; # reject: expected java.lang.String
    return-void
.end method

.method static fieldOfWrongClass(Ljava/lang/String;)V
    .registers 1
    iget p0, p0, LIllFormed;->count:I # reject: expected IllFormed
    return-void
.end method

.method static fieldOfInt(I)V
    .registers 1
    iput p0, p0, LIllFormed;->count:I # reject: expected IllFormed in v0, found int
    return-void
.end method

# ---- Arrays

.method static lengthOfObject(Ljava/lang/Object;)V
    .registers 1
    array-length p0, p0 # reject: expected an array
    return-void
.end method

.method static newArrayOfClass(I)V
    .registers 1
    new-array p0, p0, Ljava/lang/String; # reject: not an array type
    return-void
.end method

.method static floatLength(F)V
    .registers 1
    new-array p0, p0, [I # reject: expected int
    return-void
.end method

.method static floatIndex([IF)V
    .registers 2
    aget p0, p0, p1 # reject: expected int in v1
    return-void
.end method

.method static getFromString(Ljava/lang/String;I)V
    .registers 2
    aget-char p0, p0, p1 # reject: expected an array of char
    return-void
.end method

.method static getIntFromBytes([BI)V
    .registers 2
    aget p0, p0, p1 # reject: found byte[]
    return-void
.end method

.method static getByteFromBooleans([ZI)V
    .registers 2
    aget-byte p0, p0, p1 # reject: found boolean[]
    return-void
.end method

.method static getObjectFromInts([II)V
    .registers 2
    aget-object p0, p0, p1 # reject: found int[]
    return-void
.end method

.method static getWideFromInts([II)V
    .registers 2
    aget-wide p0, p0, p1 # reject: found int[]
    return-void
.end method

.method static floatElementAsInt([FI)I
    .registers 2
    aget p0, p0, p1
    return p0 # reject: found float
.end method

.method static putFloatInInts([IIF)V
    .registers 3
    aput p2, p0, p1 # reject: expected int in v2
    return-void
.end method

.method static putLongInDoubles([DIJ)V
    .registers 4
    aput-wide p2, p0, p1 # reject: expected double in v2
    return-void
.end method

.method static putIntInObjects([Ljava/lang/Object;I)V
    .registers 2
    aput-object p1, p0, p1 # reject: expected an object
    return-void
.end method

.method static mergedArrays(I[I[F)V
    .registers 3
    if-eqz p0, :join
    move-object p1, p2
    :join
    aget p0, p1, p0 # reject: found int[] or float[]
    return-void
.end method

.method static intsAsObjects([I)[Ljava/lang/Object;
    .registers 1
    return-object p0 # reject: expected java.lang.Object[]
.end method

.method static bytesAsInts([B)[I
    .registers 1
    return-object p0 # reject: expected int[]
.end method

.method static fillWithWrongWidth([I)V
    .registers 1
    fill-array-data p0, :data # reject: an array of 1-byte primitives
    return-void
    :data
    .array-data 1
        0x1t
    .end array-data
.end method

.method static fillObjects([Ljava/lang/Object;)V
    .registers 1
    fill-array-data p0, :data # reject: found java.lang.Object[]
    return-void
    :data
    .array-data 4
        0x1
    .end array-data
.end method

.method static fillFromSwitchPayload([I)V
    .registers 1
    fill-array-data p0, :data # reject: no whole payload
    const/4 p0, 0
    sparse-switch p0, :data
    :case
    return-void
    :data
    .sparse-switch
        1 -> :case
    .end sparse-switch
.end method

.method static filledWithFloat(F)V
    .registers 1
    filled-new-array {p0}, [I # reject: expected int
    return-void
.end method

.method static filledWithLongs(J)V
    .registers 2
    filled-new-array {p0, p1}, [J # reject: cannot be of the type long
    return-void
.end method

# ---- Structured locking, when it is asked for

.method static returnWithMonitor(Ljava/lang/Object;)V
    .registers 1
    monitor-enter p0
    return-void # reject: with a monitor held
.end method

.method static exitWithoutEnter(Ljava/lang/Object;)V
    .registers 1
    monitor-exit p0 # reject: no monitor is held
    return-void
.end method

.method static handOverHand(Ljava/lang/Object;Ljava/lang/Object;)V
    .registers 2
    monitor-enter p0
    monitor-enter p1
    monitor-exit p0 # reject: not the monitor that was entered last
    monitor-exit p1
    return-void
.end method

.method static lockedOnOnePath(Ljava/lang/Object;)V
    .registers 1
    if-eqz p0, :join
    monitor-enter p0 # reject: 0 and 1 monitors meet
    :join
    return-void
.end method

.method static noCatchAll(Ljava/lang/Object;)V
    .registers 1
    monitor-enter p0
    :try
    invoke-static {}, LIllFormed;->givesNothing()V # reject: leave the method with a monitor held
    :end
    monitor-exit p0
    return-void
    .catch Ljava/lang/Error; {:try .. :end} :end
.end method
