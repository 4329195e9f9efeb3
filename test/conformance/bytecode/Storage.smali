# A value of each type passes through a static field, an instance field and an array.
.class public Lbytecode/Storage;
.super Ljava/lang/Object;

.field static staticZ:Z
.field instanceZ:Z
.field static staticB:B
.field instanceB:B
.field static staticC:C
.field instanceC:C
.field static staticS:S
.field instanceS:S
.field static staticF:F
.field instanceF:F
.field static staticD:D
.field instanceD:D
.field static staticJ:J
.field instanceJ:J
.field static staticL:Ljava/lang/String;
.field instanceL:Ljava/lang/String;

.method constructor <init>()V
    .locals 0
    invoke-direct {p0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method public static main([Ljava/lang/String;)V
    .locals 12
    new-instance v8, Lbytecode/Storage;
    invoke-direct {v8}, Lbytecode/Storage;-><init>()V
    const/4 v10, 0x2
    const/4 v11, 0x1

    const/4 v0, 0x1
    sput-boolean v0, Lbytecode/Storage;->staticZ:Z
    sget-boolean v2, Lbytecode/Storage;->staticZ:Z
    iput-boolean v2, v8, Lbytecode/Storage;->instanceZ:Z
    iget-boolean v4, v8, Lbytecode/Storage;->instanceZ:Z
    new-array v9, v10, [Z
    aput-boolean v4, v9, v11
    aget-boolean v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(I)V # expect: 1

    const/16 v0, -0x80
    sput-byte v0, Lbytecode/Storage;->staticB:B
    sget-byte v2, Lbytecode/Storage;->staticB:B
    iput-byte v2, v8, Lbytecode/Storage;->instanceB:B
    iget-byte v4, v8, Lbytecode/Storage;->instanceB:B
    new-array v9, v10, [B
    aput-byte v4, v9, v11
    aget-byte v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(I)V # expect: -128

    const v0, 0xffff
    sput-char v0, Lbytecode/Storage;->staticC:C
    sget-char v2, Lbytecode/Storage;->staticC:C
    iput-char v2, v8, Lbytecode/Storage;->instanceC:C
    iget-char v4, v8, Lbytecode/Storage;->instanceC:C
    new-array v9, v10, [C
    aput-char v4, v9, v11
    aget-char v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(I)V # expect: 65535

    const/16 v0, -0x8000
    sput-short v0, Lbytecode/Storage;->staticS:S
    sget-short v2, Lbytecode/Storage;->staticS:S
    iput-short v2, v8, Lbytecode/Storage;->instanceS:S
    iget-short v4, v8, Lbytecode/Storage;->instanceS:S
    new-array v9, v10, [S
    aput-short v4, v9, v11
    aget-short v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(I)V # expect: -32768

    const/high16 v0, 0x3fc00000
    sput v0, Lbytecode/Storage;->staticF:F
    sget v2, Lbytecode/Storage;->staticF:F
    iput v2, v8, Lbytecode/Storage;->instanceF:F
    iget v4, v8, Lbytecode/Storage;->instanceF:F
    new-array v9, v10, [F
    aput v4, v9, v11
    aget v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(F)V # expect: 1.5

    const-wide/high16 v0, 0x4004000000000000L
    sput-wide v0, Lbytecode/Storage;->staticD:D
    sget-wide v2, Lbytecode/Storage;->staticD:D
    iput-wide v2, v8, Lbytecode/Storage;->instanceD:D
    iget-wide v4, v8, Lbytecode/Storage;->instanceD:D
    new-array v9, v10, [D
    aput-wide v4, v9, v11
    aget-wide v6, v9, v11
    invoke-static {v6, v7}, Lsupport/Print;->of(D)V # expect: 2.5

    const-wide/16 v0, -0x2
    sput-wide v0, Lbytecode/Storage;->staticJ:J
    sget-wide v2, Lbytecode/Storage;->staticJ:J
    iput-wide v2, v8, Lbytecode/Storage;->instanceJ:J
    iget-wide v4, v8, Lbytecode/Storage;->instanceJ:J
    new-array v9, v10, [J
    aput-wide v4, v9, v11
    aget-wide v6, v9, v11
    invoke-static {v6, v7}, Lsupport/Print;->of(J)V # expect: -2

    const-string v0, "text"
    sput-object v0, Lbytecode/Storage;->staticL:Ljava/lang/String;
    sget-object v2, Lbytecode/Storage;->staticL:Ljava/lang/String;
    iput-object v2, v8, Lbytecode/Storage;->instanceL:Ljava/lang/String;
    iget-object v4, v8, Lbytecode/Storage;->instanceL:Ljava/lang/String;
    new-array v9, v10, [Ljava/lang/String;
    aput-object v4, v9, v11
    aget-object v6, v9, v11
    invoke-static {v6}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: text
    return-void
.end method
