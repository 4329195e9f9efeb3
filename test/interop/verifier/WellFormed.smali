# Code that javac would not write, or that a stricter reading would reject, but that ART accepts.
.class public LWellFormed;
.super Ljava/lang/Object;

.method static zeroIsAnything()Ljava/lang/Object;
    .registers 2
    const/4 v0, 0
    neg-int v1, v0
    neg-float v1, v0
    return-object v0
.end method

.method static wideConstantIsEither()D
    .registers 4
    const-wide/16 v0, 1
    neg-long v2, v0
    return-wide v0
.end method

.method static intAsNarrowResult(I)B
    .registers 1
    return p0
.end method

.method static byteAsBooleanResult(B)Z
    .registers 1
    return p0
.end method

.method static intAsNarrowArgument(I[B)V
    .registers 2
    invoke-static {p0}, LWellFormed;->takes(Z)V
    sput-char p0, LWellFormed;->letter:C
    aput-byte p0, p1, p0
    return-void
.end method

.method static mixedRegisterIsCopied(ZILjava/lang/Object;)V
    .registers 4
    if-eqz p0, :join
    move-object p1, p2
    :join
    move v0, p1
    move-object v0, p1
    return-void
.end method

.method static overlappingMove(J)J
    .registers 3
    move-wide v0, p0
    return-wide v0
.end method

.method static elementsOfNull()F
    .registers 4
    const/4 v0, 0
    aget-wide v2, v0, v0
    aget-object v1, v0, v0
    array-length v1, v1
    aget v1, v0, v0
    return v1
.end method

.method static anythingForAnInterface(Ljava/lang/Object;)Ljava/lang/Runnable;
    .registers 1
    invoke-interface {p0}, Ljava/lang/Runnable;->run()V
    return-object p0
.end method

.method static arraysAreCovariant(I[Ljava/lang/String;[[I)Ljava/lang/Object;
    .registers 3
    if-eqz p0, :join
    move-object p1, p2
    :join
    invoke-static {p1}, LWellFormed;->takes([Ljava/lang/Object;)V
    aget-object p1, p1, p0
    return-object p1
.end method

.method static storeIsCheckedWhenItRuns([Ljava/lang/String;ILjava/lang/Object;)V
    .registers 3
    aput-object p2, p0, p1
    return-void
.end method

.method static castImpliedByInstanceOf(Ljava/lang/Object;)Ljava/lang/String;
    .registers 3
    move-object v1, p0
    instance-of v0, v1, Ljava/lang/String;
    if-eqz v0, :other
    invoke-virtual {v1}, Ljava/lang/String;->length()I
    return-object p0
    :other
    const/4 v0, 0
    return-object v0
.end method

.method static instanceOfLosesNothing(Ljava/lang/String;)V
    .registers 2
    instance-of v0, p0, LAbsent;
    if-eqz v0, :end
    invoke-virtual {p0}, Ljava/lang/String;->length()I
    :end
    return-void
.end method

.method static copiesAreInitializedTogether()Ljava/lang/Object;
    .registers 2
    new-instance v0, Ljava/lang/Object;
    move-object v1, v0
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-object v1
.end method

.method static inlinedConstructor()LWellFormed;
    .registers 1
    new-instance v0, LWellFormed;
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-object v0
.end method

.method constructor <init>(I)V
    .registers 2
    iput p1, p0, LWellFormed;->count:I
    invoke-direct {v0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method constructor <init>()V
    .registers 2
    const/4 v0, 0
    throw v0
.end method

.method static absentClasses(LAbsent;)LAlsoAbsent;
    .registers 2
    :try
    iget-object v0, p0, LMissing;->field:LAbsent;
    :end
    return-object v0
    :handler
    move-exception v0
    throw v0
    .catch LMissingException; {:try .. :end} :handler
.end method

.method static handlerWithoutMoveException([I)V
    .registers 1
    :try
    array-length p0, p0
    :end
    return-void
    .catchall {:try .. :end} :end
.end method

.method static deadCodeIsNotTyped()V
    .registers 1
    return-void
    move-result v0
    neg-int v0, v0
.end method

.method static spin()V
    .registers 0
    :self
    goto/32 :self
.end method

.method static synchronizedBlock(Ljava/lang/Object;)V
    .registers 2
    move-object v0, p0
    monitor-enter p0
    :try
    invoke-static {}, LWellFormed;->run()V
    monitor-exit v0
    return-void
    :handler
    monitor-exit p0
    :end
    return-void
    .catchall {:try .. :end} :handler
.end method
