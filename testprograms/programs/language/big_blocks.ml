(* Blocks and closures of more than 256 fields are too big for the minor heap, yet may point into it. *)

let show name n = print_string name; print_string ": "; print_int n; print_newline ()
let total cells = Array.fold_left (fun sum cell -> (sum * 31) + !cell) 0 cells

let big_array a b c =
  [|
    a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b;
    c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a;
    b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c;
    a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b;
    c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a;
    b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c;
    a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b; c; a; b;
    c; a; b; c;
  |]

let big_float_array (x : float) y z =
  [|
    x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y;
    z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x;
    y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z;
    x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y;
    z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x;
    y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z;
    x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y; z; x; y;
    z; x; y; z;
  |]

let big_closures next =
  let v0 = next () and v1 = next () and v2 = next () and v3 = next () and v4 = next () and v5 = next () and
  v6 = next () and v7 = next () and v8 = next () and v9 = next () and v10 = next () and v11 = next () and
  v12 = next () and v13 = next () and v14 = next () and v15 = next () and v16 = next () and v17 = next () and
  v18 = next () and v19 = next () and v20 = next () and v21 = next () and v22 = next () and v23 = next () and
  v24 = next () and v25 = next () and v26 = next () and v27 = next () and v28 = next () and v29 = next () and
  v30 = next () and v31 = next () and v32 = next () and v33 = next () and v34 = next () and v35 = next () and
  v36 = next () and v37 = next () and v38 = next () and v39 = next () and v40 = next () and v41 = next () and
  v42 = next () and v43 = next () and v44 = next () and v45 = next () and v46 = next () and v47 = next () and
  v48 = next () and v49 = next () and v50 = next () and v51 = next () and v52 = next () and v53 = next () and
  v54 = next () and v55 = next () and v56 = next () and v57 = next () and v58 = next () and v59 = next () and
  v60 = next () and v61 = next () and v62 = next () and v63 = next () and v64 = next () and v65 = next () and
  v66 = next () and v67 = next () and v68 = next () and v69 = next () and v70 = next () and v71 = next () and
  v72 = next () and v73 = next () and v74 = next () and v75 = next () and v76 = next () and v77 = next () and
  v78 = next () and v79 = next () and v80 = next () and v81 = next () and v82 = next () and v83 = next () and
  v84 = next () and v85 = next () and v86 = next () and v87 = next () and v88 = next () and v89 = next () and
  v90 = next () and v91 = next () and v92 = next () and v93 = next () and v94 = next () and v95 = next () and
  v96 = next () and v97 = next () and v98 = next () and v99 = next () and v100 = next () and v101 = next () and
  v102 = next () and v103 = next () and v104 = next () and v105 = next () and v106 = next () and v107 = next () and
  v108 = next () and v109 = next () and v110 = next () and v111 = next () and v112 = next () and v113 = next () and
  v114 = next () and v115 = next () and v116 = next () and v117 = next () and v118 = next () and v119 = next () and
  v120 = next () and v121 = next () and v122 = next () and v123 = next () and v124 = next () and v125 = next () and
  v126 = next () and v127 = next () and v128 = next () and v129 = next () and v130 = next () and v131 = next () and
  v132 = next () and v133 = next () and v134 = next () and v135 = next () and v136 = next () and v137 = next () and
  v138 = next () and v139 = next () and v140 = next () and v141 = next () and v142 = next () and v143 = next () and
  v144 = next () and v145 = next () and v146 = next () and v147 = next () and v148 = next () and v149 = next () and
  v150 = next () and v151 = next () and v152 = next () and v153 = next () and v154 = next () and v155 = next () and
  v156 = next () and v157 = next () and v158 = next () and v159 = next () and v160 = next () and v161 = next () and
  v162 = next () and v163 = next () and v164 = next () and v165 = next () and v166 = next () and v167 = next () and
  v168 = next () and v169 = next () and v170 = next () and v171 = next () and v172 = next () and v173 = next () and
  v174 = next () and v175 = next () and v176 = next () and v177 = next () and v178 = next () and v179 = next () and
  v180 = next () and v181 = next () and v182 = next () and v183 = next () and v184 = next () and v185 = next () and
  v186 = next () and v187 = next () and v188 = next () and v189 = next () and v190 = next () and v191 = next () and
  v192 = next () and v193 = next () and v194 = next () and v195 = next () and v196 = next () and v197 = next () and
  v198 = next () and v199 = next () and v200 = next () and v201 = next () and v202 = next () and v203 = next () and
  v204 = next () and v205 = next () and v206 = next () and v207 = next () and v208 = next () and v209 = next () and
  v210 = next () and v211 = next () and v212 = next () and v213 = next () and v214 = next () and v215 = next () and
  v216 = next () and v217 = next () and v218 = next () and v219 = next () and v220 = next () and v221 = next () and
  v222 = next () and v223 = next () and v224 = next () and v225 = next () and v226 = next () and v227 = next () and
  v228 = next () and v229 = next () and v230 = next () and v231 = next () and v232 = next () and v233 = next () and
  v234 = next () and v235 = next () and v236 = next () and v237 = next () and v238 = next () and v239 = next () and
  v240 = next () and v241 = next () and v242 = next () and v243 = next () and v244 = next () and v245 = next () and
  v246 = next () and v247 = next () and v248 = next () and v249 = next () and v250 = next () and v251 = next () and
  v252 = next () and v253 = next () and v254 = next () and v255 = next () and v256 = next () and v257 = next () and
  v258 = next () and v259 = next () and v260 = next () and v261 = next () and v262 = next () and v263 = next () and
  v264 = next () and v265 = next () and v266 = next () and v267 = next () and v268 = next () and v269 = next () in
  let rec all n =
    if n > 0 then again (n - 1) else [|
      v0; v1; v2; v3; v4; v5; v6; v7; v8; v9; v10; v11; v12; v13; v14; v15; v16; v17; v18; v19; v20; v21; v22; v23;
      v24; v25; v26; v27; v28; v29; v30; v31; v32; v33; v34; v35; v36; v37; v38; v39; v40; v41; v42; v43; v44; v45;
      v46; v47; v48; v49; v50; v51; v52; v53; v54; v55; v56; v57; v58; v59; v60; v61; v62; v63; v64; v65; v66; v67;
      v68; v69; v70; v71; v72; v73; v74; v75; v76; v77; v78; v79; v80; v81; v82; v83; v84; v85; v86; v87; v88; v89;
      v90; v91; v92; v93; v94; v95; v96; v97; v98; v99; v100; v101; v102; v103; v104; v105; v106; v107; v108; v109;
      v110; v111; v112; v113; v114; v115; v116; v117; v118; v119; v120; v121; v122; v123; v124; v125; v126; v127;
      v128; v129; v130; v131; v132; v133; v134; v135; v136; v137; v138; v139; v140; v141; v142; v143; v144; v145;
      v146; v147; v148; v149; v150; v151; v152; v153; v154; v155; v156; v157; v158; v159; v160; v161; v162; v163;
      v164; v165; v166; v167; v168; v169; v170; v171; v172; v173; v174; v175; v176; v177; v178; v179; v180; v181;
      v182; v183; v184; v185; v186; v187; v188; v189; v190; v191; v192; v193; v194; v195; v196; v197; v198; v199;
      v200; v201; v202; v203; v204; v205; v206; v207; v208; v209; v210; v211; v212; v213; v214; v215; v216; v217;
      v218; v219; v220; v221; v222; v223; v224; v225; v226; v227; v228; v229; v230; v231; v232; v233; v234; v235;
      v236; v237; v238; v239; v240; v241; v242; v243; v244; v245; v246; v247; v248; v249; v250; v251; v252; v253;
      v254; v255; v256; v257; v258; v259; v260; v261; v262; v263; v264; v265; v266; v267; v268; v269;
    |]
  and again n = all n in
  let plain () = [|
    v269; v268; v267; v266; v265; v264; v263; v262; v261; v260; v259; v258; v257; v256; v255; v254; v253; v252; v251;
    v250; v249; v248; v247; v246; v245; v244; v243; v242; v241; v240; v239; v238; v237; v236; v235; v234; v233; v232;
    v231; v230; v229; v228; v227; v226; v225; v224; v223; v222; v221; v220; v219; v218; v217; v216; v215; v214; v213;
    v212; v211; v210; v209; v208; v207; v206; v205; v204; v203; v202; v201; v200; v199; v198; v197; v196; v195; v194;
    v193; v192; v191; v190; v189; v188; v187; v186; v185; v184; v183; v182; v181; v180; v179; v178; v177; v176; v175;
    v174; v173; v172; v171; v170; v169; v168; v167; v166; v165; v164; v163; v162; v161; v160; v159; v158; v157; v156;
    v155; v154; v153; v152; v151; v150; v149; v148; v147; v146; v145; v144; v143; v142; v141; v140; v139; v138; v137;
    v136; v135; v134; v133; v132; v131; v130; v129; v128; v127; v126; v125; v124; v123; v122; v121; v120; v119; v118;
    v117; v116; v115; v114; v113; v112; v111; v110; v109; v108; v107; v106; v105; v104; v103; v102; v101; v100; v99;
    v98; v97; v96; v95; v94; v93; v92; v91; v90; v89; v88; v87; v86; v85; v84; v83; v82; v81; v80; v79; v78; v77; v76;
    v75; v74; v73; v72; v71; v70; v69; v68; v67; v66; v65; v64; v63; v62; v61; v60; v59; v58; v57; v56; v55; v54; v53;
    v52; v51; v50; v49; v48; v47; v46; v45; v44; v43; v42; v41; v40; v39; v38; v37; v36; v35; v34; v33; v32; v31; v30;
    v29; v28; v27; v26; v25; v24; v23; v22; v21; v20; v19; v18; v17; v16; v15; v14; v13; v12; v11; v10; v9; v8; v7;
    v6; v5; v4; v3; v2; v1; v0;
  |] in
  (again, plain)

let () =
  let cells = big_array (ref 1) (ref 2) (ref 3) and floats = big_float_array 0.5 1.5 2.5 in
  let count = ref 0 in
  let recursive, plain = big_closures (fun () -> incr count; ref !count) in
  List.iter (fun collect ->
    collect ();
    show "array" (total cells);
    show "float array" (int_of_float (Array.fold_left ( +. ) 0. floats));
    show "recursive closure" (total (recursive 3));
    show "closure" (total (plain ())))
    [ Gc.minor; Gc.compact ];
  show "size of the closure" (Obj.size (Obj.repr plain))
