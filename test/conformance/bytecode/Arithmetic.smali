# Every arithmetic opcode in every encoding. Operands come as parameters, so that nothing can fold them.
.class public Lbytecode/Arithmetic;
.super Ljava/lang/Object;

.method static ints(II)V
    .locals 2
    add-int v0, p0, p1
    add-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515197
    sub-int v0, p0, p1
    sub-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515089
    mul-int v0, p0, p1
    mul-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1934630959
    div-int v0, p0, p1
    div-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -2250363
    rem-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -3
    move v0, p0
    rem-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -3
    and-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515167
    move v0, p0
    and-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515167
    or-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -3
    move v0, p0
    or-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -3
    xor-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515164
    move v0, p0
    xor-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515164
    shl-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -956877024
    move v0, p0
    shl-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -956877024
    shr-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -51266099
    move v0, p0
    shr-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -51266099
    ushr-int v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 82951629
    move v0, p0
    ushr-int/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 82951629
    add-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515266
    add-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640546563
    rsub-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515020
    rsub-int v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640483723
    mul-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -80100323
    mul-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1083273764
    div-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 13337521
    div-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 52212
    rem-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -60
    rem-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -14103
    and-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640515199
    and-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1640529664
    or-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -67
    or-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -16899
    xor-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515132
    xor-int/lit16 v0, p0, -0x7abc
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640512765
    shl-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -956877024
    shr-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -51266099
    ushr-int/lit8 v0, p0, -0x7b
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 82951629
    neg-int v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515143
    not-int v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1640515142
    int-to-long v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -1640515143
    int-to-float v0, p0
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -1.6405152E9
    int-to-double v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -1.640515143E9
    int-to-byte v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -71
    int-to-char v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 47545
    int-to-short v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -17991
    return-void
.end method

.method static longs(JJI)V
    .locals 2
    add-long v0, p0, p2
    add-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -7046029254386502261
    sub-long v0, p0, p2
    sub-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -7046029254386204001
    mul-long v0, p0, p2
    mul-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 8001258287039305869
    div-long v0, p0, p2
    div-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -1267285301
    rem-long v0, p0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -74061
    move-wide v0, p0
    rem-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -74061
    and-long v0, p0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -7046029254386361327
    move-wide v0, p0
    and-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -7046029254386361327
    or-long v0, p0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -66369
    move-wide v0, p0
    or-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -66369
    xor-long v0, p0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 7046029254386294958
    move-wide v0, p0
    xor-long/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 7046029254386294958
    shl-long v0, p0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -408736129001455616
    move-wide v0, p0
    shl-long/2addr v0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -408736129001455616
    shr-long v0, p0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -205066441
    move-wide v0, p0
    shr-long/2addr v0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -205066441
    ushr-long v0, p0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 331804471
    move-wide v0, p0
    ushr-long/2addr v0, p4
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 331804471
    neg-long v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 7046029254386353131
    not-long v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 7046029254386353130
    long-to-int v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 2135587861
    long-to-float v0, p0
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -7.0460295E18
    long-to-double v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -7.0460292543863532E18
    cmp-long v0, p0, p2
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1
    return-void
.end method

.method static floats(FF)V
    .locals 2
    add-float v0, p0, p1
    add-float/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -1233.1671
    sub-float v0, p0, p1
    sub-float/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -1235.9669
    mul-float v0, p0, p1
    mul-float/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -604.9378
    div-float v0, p0, p1
    div-float/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -2519.5247
    rem-float v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -0.46703762
    move v0, p0
    rem-float/2addr v0, p1
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -0.46703762
    neg-float v0, p0
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: 1234.567
    float-to-int v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1234
    float-to-long v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -1234
    float-to-double v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -1234.5670166015625
    const/high16 p1, 0x7fc00000
    cmpl-float v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1
    cmpg-float v0, p0, p1
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1
    return-void
.end method

.method static doubles(DD)V
    .locals 2
    add-double v0, p0, p2
    add-double/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -1.23456789010945E11
    sub-double v0, p0, p2
    sub-double/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -1.23456789013745E11
    mul-double v0, p0, p2
    mul-double/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -6.049382661604904E10
    div-double v0, p0, p2
    div-double/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -2.519526306374388E11
    rem-double v0, p0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -0.14500905296425115
    move-wide v0, p0
    rem-double/2addr v0, p2
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: -0.14500905296425115
    neg-double v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(D)V # expect: 1.23456789012345E11
    double-to-int v0, p0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -2147483648
    double-to-long v0, p0
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -123456789012
    double-to-float v0, p0
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: -1.23456791E11
    const-wide/high16 p2, 0x7ff8000000000000L
    cmpl-double v0, p0, p2
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -1
    cmpg-double v0, p0, p2
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 1
    return-void
.end method

.method public static main([Ljava/lang/String;)V
    .locals 5
    const v0, -0x61c84647
    const/16 v1, -0x1b
    invoke-static {v0, v1}, Lbytecode/Arithmetic;->ints(II)V
    const-wide v0, -0x61c8864680b583ebL
    const-wide v2, -0x12345L
    const/16 v4, 0x63
    invoke-static {v0, v1, v2, v3, v4}, Lbytecode/Arithmetic;->longs(JJI)V
    const v0, -1234.567f
    const v1, 0.7f
    invoke-static {v0, v1}, Lbytecode/Arithmetic;->floats(FF)V
    const-wide v0, -123456789012.345
    const-wide v2, 0.7
    invoke-static {v0, v1, v2, v3}, Lbytecode/Arithmetic;->doubles(DD)V
    return-void
.end method
