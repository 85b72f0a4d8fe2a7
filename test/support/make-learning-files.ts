/** Small files in the text formats of Weka, LIBSVM and the UEA archive. */

export const ARFF = `% Simulated
@RELATION 'an assay'
@Attribute 'body mass' REAL
@attribute site {ear, 'left arm'}
@attribute dose numeric
@attribute class {well, "it's ill"}
@DATA
1.5, ear, 2, well
?,'left arm',3e1,'it\\'s ill' % unsure
{0 4, 3 "it's ill"}
{1 'left arm', 2 7}, {0.5}
`;

export const RELATIONAL_ARFF = `@relation gait
@attribute series relational
${[1, 2, 3].map((at) => `@attribute t${at} numeric`).join("\n")}
@end series
@attribute activity {walk,run}
@data
'1,2,3\\n4,5,6',walk
"7,?,9\\n10,11,12",run
`;

export const LIBSVM = "# Simulated\n+1 1:0.5 4:2 # first\n-1 qid:3 2:-1e-1\n1\n-1 1:3 3:4\n";

export const UEA = `# Simulated
@problemName Gait
@timeStamps false
@univariate false
@classLabel true Walk Run
@data
1,2,3:4,5,6:Walk
7,?,9:10,11,12:Run
`;
